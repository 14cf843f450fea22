# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Cleveland, OH, 5 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 41.49 deg
declination: 22.77 deg
solar_offset: -91.27 min
mixing_height: {unit: m, values: [250, 527, 804, 1081, 1358, 1455, 1553, 1650, 1650, 1650, 1650]}
temperature: {unit: K, values: [295.0, 297.0, 300.0, 304.0, 304.0, 305.0, 305.0, 305.0, 305.0, 305.0, 304.0]}
water: {unit: ppm, values: [1.447e4, 1.432e4, 1.437e4, 1.466e4, 1.379e4, 1.369e4, 1.232e4, 1.278e4, 1.278e4, 1.278e4, 1.207e4]}
rog:
  total: 15.68 mmolC/m^2
  initial: 49.22 %
  hourly: [0.0706, 0.0706, 0.0680, 0.0686, 0.0703, 0.0696, 0.0701, 0.0063, 0.0066, 0.0071]
nox:
  total: 2.37 mmol/m^2
  initial: 50.17 %
  hourly: [0.0717, 0.0706, 0.0661, 0.0666, 0.0696, 0.0639, 0.0686, 0.0066, 0.0070, 0.0076]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0890 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [1.521, 1.474, 1.417, 1.448, 1.535, 1.502, 1.530, 0.137, 0.147, 0.161]}
  ISOP: {unit: mmol/m^2/h, values: [0.0020, 0.0041, 0.0080, 0.0080, 0.0095, 0.0095, 0.0095, 0.0133, 0.0127, 0.0105]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0010, 0.0012, 0.0012, 0.0014, 0.0014, 0.0014, 0.0021, 0.0021, 0.0020]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0002, 0.0003, 0.0003, 0.0003, 0.0003, 0.0003, 0.0044, 0.0044, 0.0040]}
