# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Houston, TX, 26 August 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 29.77 deg
declination: 10.32 deg
solar_offset: -82.44 min
mixing_height: {unit: m, values: [300, 587, 873, 1160, 1446, 1546, 1647, 1748, 1748, 1748, 1748]}
temperature: {unit: K, values: [297.0, 300.0, 302.0, 304.0, 305.0, 307.0, 307.0, 308.0, 309.0, 307.0, 307.0]}
water: {unit: ppm, values: [2.668e4, 2.909e4, 2.918e4, 2.793e4, 2.495e4, 2.275e4, 2.275e4, 2.460e4, 2.658e4, 2.482e4, 2.585e4]}
rog:
  total: 25.47 mmolC/m^2
  initial: 68.41 %
  hourly: [0.0314, 0.0315, 0.0303, 0.0305, 0.0312, 0.0307, 0.0311, 0.0316, 0.0329, 0.0347]
nox:
  total: 4.19 mmol/m^2
  initial: 44.53 %
  hourly: [0.0565, 0.0563, 0.0552, 0.0554, 0.0564, 0.0543, 0.0560, 0.0561, 0.0575, 0.0508]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0650 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.933, 0.907, 0.858, 0.875, 0.927, 0.887, 0.921, 0.938, 1.001, 1.086]}
  ISOP: {unit: mmol/m^2/h, values: [0.0031, 0.0068, 0.0106, 0.0121, 0.0137, 0.0127, 0.0106, 0.0073, 0.0064, 0.0051]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0010, 0.0012, 0.0013, 0.0015, 0.0015, 0.0015, 0.0017, 0.0015, 0.0014]}
  UNKN: {unit: mmol/m^2/h, values: [0.0010, 0.0014, 0.0017, 0.0018, 0.0021, 0.0019, 0.0018, 0.0018, 0.0017, 0.0016]}
