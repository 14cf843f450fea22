# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Chicago, IL, 11 August 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 41.88 deg
declination: 15.20 deg
solar_offset: -55.67 min
mixing_height: {unit: m, values: [250, 476, 702, 928, 1154, 1233, 1313, 1392, 1392, 1392, 1392]}
temperature: {unit: K, values: [298.0, 300.0, 302.0, 303.0, 304.0, 305.0, 306.0, 306.0, 306.0, 306.0, 305.0]}
water: {unit: ppm, values: [2.732e4, 2.835e4, 2.878e4, 2.886e4, 2.841e4, 2.779e4, 2.748e4, 2.603e4, 2.748e4, 2.893e4, 2.870e4]}
rog:
  total: 24.97 mmolC/m^2
  initial: 67.10 %
  hourly: [0.0688, 0.0699, 0.0679, 0.0684, 0.0158, 0.0156, 0.0057, 0.0053, 0.0056, 0.0059]
nox:
  total: 2.15 mmol/m^2
  initial: 41.14 %
  hourly: [0.0995, 0.0967, 0.0915, 0.0925, 0.0388, 0.0374, 0.0318, 0.0323, 0.0336, 0.0345]
initial: {CO: 2.300 ppm}
aloft: {O3: 0.0400 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [1.904, 1.825, 1.762, 1.812, 0.474, 0.468, 0.223, 0.229, 0.245, 0.268]}
  ISOP: {unit: mmol/m^2/h, values: [0.0025, 0.0044, 0.0055, 0.0070, 0.0066, 0.0074, 0.0036, 0.0036, 0.0036, 0.0031]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0011, 0.0012, 0.0012, 0.0015, 0.0015, 0.0020, 0.0020, 0.0020, 0.0019]}
  UNKN: {unit: mmol/m^2/h, values: [0.0003, 0.0003, 0.0004, 0.0004, 0.0020, 0.0023, 0.0045, 0.0045, 0.0045, 0.0042]}
