# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Louisville, KY, 13 June 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 38.14 deg
declination: 23.23 deg
solar_offset: -102.78 min
mixing_height: {unit: m, values: [250, 699, 1148, 1597, 2044, 2202, 2360, 2518, 2518, 2518, 2518]}
temperature: {unit: K, values: [290.0, 293.0, 296.0, 300.0, 301.0, 303.0, 305.0, 305.0, 306.0, 306.0, 305.0]}
water: {unit: ppm, values: [1.527e4, 1.612e4, 1.662e4, 1.762e4, 1.685e4, 1.645e4, 1.521e4, 1.521e4, 1.561e4, 1.609e4, 1.567e4]}
rog:
  total: 13.74 mmolC/m^2
  initial: 59.86 %
  hourly: [0.0507, 0.0497, 0.0471, 0.0470, 0.0480, 0.0476, 0.0480, 0.0488, 0.0077, 0.0069]
nox:
  total: 2.48 mmol/m^2
  initial: 22.49 %
  hourly: [0.0978, 0.0972, 0.0940, 0.0936, 0.0948, 0.0915, 0.0938, 0.0941, 0.0089, 0.0094]
initial: {CO: 2.000 ppm}
aloft: {O3: 0.0750 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.777, 0.732, 0.674, 0.673, 0.713, 0.697, 0.715, 0.744, 0.120, 0.132]}
  ISOP: {unit: mmol/m^2/h, values: [0.0017, 0.0029, 0.0048, 0.0061, 0.0086, 0.0109, 0.0109, 0.0251, 0.0239, 0.0208]}
  APIN: {unit: mmol/m^2/h, values: [0.0006, 0.0008, 0.0010, 0.0010, 0.0012, 0.0014, 0.0014, 0.0021, 0.0020, 0.0019]}
  UNKN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0012, 0.0013, 0.0015, 0.0017, 0.0017, 0.0058, 0.0058, 0.0053]}
