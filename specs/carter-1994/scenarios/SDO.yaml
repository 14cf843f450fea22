# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: San Diego, CA, 3 October 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 32.73 deg
declination: -4.10 deg
solar_offset: -36.80 min
mixing_height: {unit: m, values: [350, 449, 548, 647, 746, 780, 815, 850, 850, 850, 850]}
temperature: {unit: K, values: [299.0, 300.0, 300.0, 301.0, 302.0, 302.0, 302.0, 302.0, 302.0, 301.0, 301.0]}
water: {unit: ppm, values: [3.181e4, 3.270e4, 3.130e4, 3.208e4, 3.204e4, 3.048e4, 2.931e4, 3.009e4, 3.087e4, 3.061e4, 3.171e4]}
rog:
  total: 7.67 mmolC/m^2
  initial: 66.72 %
  hourly: [0.0338, 0.0341, 0.0312, 0.0312, 0.0320, 0.0318, 0.0321, 0.0331, 0.0354, 0.0380]
nox:
  total: 1.08 mmol/m^2
  initial: 63.08 %
  hourly: [0.0405, 0.0384, 0.0342, 0.0339, 0.0353, 0.0335, 0.0353, 0.0363, 0.0395, 0.0423]
initial: {CO: 1.600 ppm}
aloft: {O3: 0.0900 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.318, 0.302, 0.270, 0.271, 0.284, 0.279, 0.286, 0.297, 0.325, 0.355]}
  ISOP: {unit: mmol/m^2/h, values: [0.0010, 0.0013, 0.0015, 0.0028, 0.0043, 0.0043, 0.0043, 0.0038, 0.0031, 0.0008]}
  APIN: {unit: mmol/m^2/h, values: [0.0010, 0.0011, 0.0011, 0.0013, 0.0014, 0.0014, 0.0014, 0.0014, 0.0014, 0.0013]}
  UNKN: {unit: mmol/m^2/h, values: [0.0006, 0.0008, 0.0008, 0.0009, 0.0010, 0.0010, 0.0010, 0.0009, 0.0009, 0.0008]}
