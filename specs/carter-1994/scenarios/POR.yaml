# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Portland, OR, 29 June 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 45.50 deg
declination: 23.27 deg
solar_offset: -73.65 min
mixing_height: {unit: m, values: [279, 535, 792, 1048, 1304, 1395, 1485, 1575, 1575, 1575, 1575]}
temperature: {unit: K, values: [291.0, 294.0, 296.0, 298.0, 300.0, 301.0, 303.0, 304.0, 305.0, 307.0, 306.0]}
water: {unit: ppm, values: [1.630e4, 1.791e4, 1.831e4, 1.848e4, 1.906e4, 1.837e4, 1.773e4, 1.791e4, 1.849e4, 2.121e4, 2.103e4]}
rog:
  total: 6.23 mmolC/m^2
  initial: 47.33 %
  hourly: [0.0729, 0.0740, 0.0712, 0.0716, 0.0731, 0.0718, 0.0723, 0.0062, 0.0066, 0.0070]
nox:
  total: 0.96 mmol/m^2
  initial: 34.10 %
  hourly: [0.0932, 0.0932, 0.0887, 0.0887, 0.0921, 0.0838, 0.0903, 0.0092, 0.0096, 0.0103]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0660 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.558, 0.564, 0.566, 0.568, 0.587, 0.562, 0.576, 0.048, 0.050, 0.054]}
  ISOP: {unit: mmol/m^2/h, values: [0.0009, 0.0012, 0.0017, 0.0026, 0.0032, 0.0045, 0.0047, 0.0070, 0.0063, 0.0042]}
  APIN: {unit: mmol/m^2/h, values: [0.0023, 0.0028, 0.0033, 0.0037, 0.0040, 0.0044, 0.0045, 0.0073, 0.0086, 0.0076]}
  UNKN: {unit: mmol/m^2/h, values: [0.0015, 0.0018, 0.0022, 0.0025, 0.0027, 0.0030, 0.0031, 0.0063, 0.0062, 0.0054]}
