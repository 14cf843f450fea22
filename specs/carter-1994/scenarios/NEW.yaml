# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: New York, NY, 22 June 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 40.74 deg
declination: 23.44 deg
solar_offset: -57.92 min
mixing_height: {unit: m, values: [250, 500, 749, 999, 1249, 1336, 1424, 1512, 1512, 1512, 1512]}
temperature: {unit: K, values: [300.0, 300.0, 301.0, 301.0, 302.0, 302.0, 302.0, 301.0, 300.0, 299.0, 299.0]}
water: {unit: ppm, values: [2.185e4, 2.219e4, 2.353e4, 2.390e4, 2.493e4, 2.493e4, 2.571e4, 2.573e4, 2.566e4, 2.452e4, 2.518e4]}
rog:
  total: 39.19 mmolC/m^2
  initial: 51.83 %
  hourly: [0.3021, 0.0930, 0.0127, 0.0128, 0.0098, 0.0097, 0.0098, 0.0100, 0.0106, 0.0113]
nox:
  total: 4.85 mmol/m^2
  initial: 49.66 %
  hourly: [0.2922, 0.0920, 0.0143, 0.0144, 0.0146, 0.0134, 0.0143, 0.0148, 0.0160, 0.0174]
initial: {CO: 2.900 ppm}
aloft: {O3: 0.1030 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [6.228, 3.075, 0.448, 0.455, 0.430, 0.411, 0.426, 0.436, 0.468, 0.510]}
  ISOP: {unit: mmol/m^2/h, values: [0.0025, 0.0032, 0.0017, 0.0022, 0.0090, 0.0047, 0.0039, 0.0032, 0.0028, 0.0026]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0009, 0.0009, 0.0009, 0.0015, 0.0014, 0.0013, 0.0012, 0.0012, 0.0012]}
  UNKN: {unit: mmol/m^2/h, values: [0.0002, 0.0001, 0.0002, 0.0003, 0.0023, 0.0019, 0.0018, 0.0017, 0.0015, 0.0015]}
