# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Los Angeles, CA, 3 September 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 34.04 deg
declination: 7.43 deg
solar_offset: -51.88 min
mixing_height: {unit: m, values: [303, 343, 382, 422, 461, 475, 489, 503, 503, 503, 503]}
temperature: {unit: K, values: [298.0, 301.0, 305.0, 306.0, 309.0, 311.0, 310.0, 308.0, 307.0, 306.0, 305.0]}
water: {unit: ppm, values: [2.427e4, 2.455e4, 2.536e4, 2.146e4, 2.307e4, 2.317e4, 2.011e4, 1.855e4, 1.806e4, 1.805e4, 1.752e4]}
rog:
  total: 23.05 mmolC/m^2
  initial: 71.03 %
  hourly: [0.0291, 0.0295, 0.0282, 0.0283, 0.0290, 0.0284, 0.0285, 0.0280, 0.0294, 0.0313]
nox:
  total: 3.04 mmol/m^2
  initial: 70.14 %
  hourly: [0.0314, 0.0306, 0.0284, 0.0284, 0.0295, 0.0271, 0.0290, 0.0295, 0.0314, 0.0333]
initial: {CO: 4.000 ppm}
aloft: {O3: 0.1000 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.794, 0.756, 0.716, 0.729, 0.770, 0.750, 0.765, 0.782, 0.844, 0.926]}
  ISOP: {unit: mmol/m^2/h, values: [0.0026, 0.0045, 0.0085, 0.0093, 0.0112, 0.0120, 0.0114, 0.0096, 0.0079, 0.0061]}
  APIN: {unit: mmol/m^2/h, values: [0.0008, 0.0009, 0.0012, 0.0013, 0.0016, 0.0017, 0.0017, 0.0015, 0.0014, 0.0012]}
  UNKN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0012, 0.0013, 0.0015, 0.0017, 0.0016, 0.0014, 0.0012, 0.0011]}
