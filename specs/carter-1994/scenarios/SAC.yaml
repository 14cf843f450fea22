# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Sacramento, CA, 23 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 38.48 deg
declination: 20.01 deg
solar_offset: -72.36 min
mixing_height: {unit: m, values: [529, 643, 756, 870, 983, 1023, 1063, 1103, 1103, 1103, 1103]}
temperature: {unit: K, values: [292.0, 295.0, 298.0, 301.0, 303.0, 305.0, 307.0, 308.0, 310.0, 311.0, 309.0]}
water: {unit: ppm, values: [1.416e4, 1.495e4, 1.574e4, 1.583e4, 1.570e4, 1.575e4, 1.348e4, 1.261e4, 1.224e4, 1.487e4, 1.448e4]}
rog:
  total: 7.40 mmolC/m^2
  initial: 63.88 %
  hourly: [0.0369, 0.0368, 0.0343, 0.0347, 0.0359, 0.0351, 0.0356, 0.0347, 0.0370, 0.0403]
nox:
  total: 1.12 mmol/m^2
  initial: 55.47 %
  hourly: [0.0469, 0.0454, 0.0417, 0.0419, 0.0438, 0.0404, 0.0430, 0.0442, 0.0471, 0.0509]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0600 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.371, 0.358, 0.336, 0.342, 0.363, 0.346, 0.359, 0.368, 0.397, 0.437]}
  ISOP: {unit: mmol/m^2/h, values: [0.0013, 0.0029, 0.0055, 0.0058, 0.0071, 0.0080, 0.0086, 0.0095, 0.0096, 0.0087]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0012, 0.0013, 0.0015, 0.0017, 0.0018, 0.0021, 0.0023, 0.0020]}
  UNKN: {unit: mmol/m^2/h, values: [0.0011, 0.0015, 0.0020, 0.0021, 0.0025, 0.0028, 0.0031, 0.0036, 0.0039, 0.0034]}
