# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Indianapolis, IN, 28 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 39.78 deg
declination: 18.94 deg
solar_offset: -111.10 min
mixing_height: {unit: m, values: [250, 532, 814, 1096, 1377, 1477, 1576, 1675, 1675, 1675, 1675]}
temperature: {unit: K, values: [295.0, 298.0, 301.0, 302.0, 303.0, 304.0, 305.0, 305.0, 306.0, 305.0, 305.0]}
water: {unit: ppm, values: [1.947e4, 1.937e4, 1.841e4, 1.875e4, 1.864e4, 1.845e4, 1.681e4, 1.499e4, 1.730e4, 1.772e4, 1.908e4]}
rog:
  total: 12.06 mmolC/m^2
  initial: 58.95 %
  hourly: [0.0656, 0.0651, 0.0629, 0.0632, 0.0645, 0.0635, 0.0060, 0.0062, 0.0065, 0.0069]
nox:
  total: 1.82 mmol/m^2
  initial: 32.45 %
  hourly: [0.1074, 0.1087, 0.1055, 0.1056, 0.1081, 0.1003, 0.0094, 0.0096, 0.0101, 0.0108]
initial: {CO: 2.300 ppm}
aloft: {O3: 0.0520 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.974, 0.955, 0.926, 0.942, 0.990, 0.952, 0.104, 0.107, 0.114, 0.125]}
  ISOP: {unit: mmol/m^2/h, values: [0.0012, 0.0020, 0.0038, 0.0050, 0.0061, 0.0076, 0.0032, 0.0031, 0.0034, 0.0029]}
  APIN: {unit: mmol/m^2/h, values: [0.0008, 0.0010, 0.0012, 0.0013, 0.0014, 0.0015, 0.0023, 0.0023, 0.0025, 0.0023]}
  UNKN: {unit: mmol/m^2/h, values: [0.0008, 0.0011, 0.0014, 0.0015, 0.0017, 0.0018, 0.0061, 0.0061, 0.0067, 0.0061]}
