# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Cincinnati, OH, 18 August 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 39.14 deg
declination: 13.03 deg
solar_offset: -101.78 min
mixing_height: {unit: m, values: [250, 758, 1266, 1773, 2280, 2459, 2637, 2816, 2816, 2816, 2816]}
temperature: {unit: K, values: [296.0, 299.0, 302.0, 305.0, 306.0, 308.0, 310.0, 310.0, 309.0, 309.0, 308.0]}
water: {unit: ppm, values: [2.317e4, 2.420e4, 2.466e4, 2.433e4, 2.336e4, 2.346e4, 2.322e4, 2.262e4, 2.141e4, 2.310e4, 2.346e4]}
rog:
  total: 17.29 mmolC/m^2
  initial: 65.80 %
  hourly: [0.0682, 0.0683, 0.0664, 0.0666, 0.0115, 0.0114, 0.0115, 0.0118, 0.0126, 0.0138]
nox:
  total: 2.71 mmol/m^2
  initial: 65.15 %
  hourly: [0.0632, 0.0635, 0.0608, 0.0613, 0.0165, 0.0157, 0.0163, 0.0166, 0.0174, 0.0172]
initial: {CO: 2.300 ppm}
aloft: {O3: 0.0700 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [1.035, 0.998, 0.945, 0.965, 0.321, 0.318, 0.320, 0.329, 0.356, 0.392]}
  ISOP: {unit: mmol/m^2/h, values: [0.0026, 0.0064, 0.0118, 0.0138, 0.0204, 0.0189, 0.0149, 0.0146, 0.0085, 0.0071]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0012, 0.0015, 0.0017, 0.0017, 0.0018, 0.0017, 0.0017, 0.0015, 0.0015]}
  UNKN: {unit: mmol/m^2/h, values: [0.0009, 0.0012, 0.0016, 0.0017, 0.0031, 0.0032, 0.0028, 0.0028, 0.0026, 0.0024]}
