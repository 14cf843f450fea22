# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Miami, FL, 22 April 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 25.74 deg
declination: 11.94 deg
solar_offset: -79.06 min
mixing_height: {unit: m, values: [250, 739, 1228, 1716, 2204, 2376, 2548, 2720, 2720, 2720, 2720]}
temperature: {unit: K, values: [293.0, 295.0, 297.0, 300.0, 301.0, 303.0, 305.0, 304.0, 303.0, 302.0, 301.0]}
water: {unit: ppm, values: [1.925e4, 1.890e4, 1.811e4, 1.779e4, 1.627e4, 1.536e4, 1.628e4, 1.758e4, 1.909e4, 1.959e4, 2.034e4]}
rog:
  total: 9.47 mmolC/m^2
  initial: 75.06 %
  hourly: [0.0249, 0.0251, 0.0234, 0.0233, 0.0241, 0.0237, 0.0242, 0.0249, 0.0268, 0.0289]
nox:
  total: 0.98 mmol/m^2
  initial: 61.94 %
  hourly: [0.0402, 0.0388, 0.0358, 0.0356, 0.0369, 0.0340, 0.0367, 0.0377, 0.0410, 0.0439]
initial: {CO: 3.200 ppm}
aloft: {O3: 0.0570 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.339, 0.321, 0.294, 0.294, 0.313, 0.302, 0.316, 0.329, 0.364, 0.402]}
  ISOP: {unit: mmol/m^2/h, values: [0.0013, 0.0025, 0.0036, 0.0061, 0.0074, 0.0099, 0.0085, 0.0070, 0.0054, 0.0042]}
  APIN: {unit: mmol/m^2/h, values: [0.0021, 0.0029, 0.0034, 0.0039, 0.0042, 0.0046, 0.0043, 0.0040, 0.0037, 0.0034]}
  UNKN: {unit: mmol/m^2/h, values: [0.0015, 0.0020, 0.0023, 0.0028, 0.0029, 0.0033, 0.0031, 0.0028, 0.0026, 0.0024]}
