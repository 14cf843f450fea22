# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: San Antonio, TX, 26 September 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 29.50 deg
declination: -1.34 deg
solar_offset: -84.69 min
mixing_height: {unit: m, values: [250, 657, 1065, 1472, 1878, 2022, 2165, 2308, 2308, 2308, 2308]}
temperature: {unit: K, values: [295.0, 297.0, 299.0, 300.0, 302.0, 304.0, 304.0, 305.0, 306.0, 306.0, 306.0]}
water: {unit: ppm, values: [1.692e4, 1.595e4, 1.443e4, 1.531e4, 1.758e4, 1.972e4, 1.500e4, 1.316e4, 1.392e4, 1.344e4, 1.344e4]}
rog:
  total: 6.00 mmolC/m^2
  initial: 54.12 %
  hourly: [0.0477, 0.0472, 0.0432, 0.0432, 0.0445, 0.0435, 0.0446, 0.0446, 0.0480, 0.0521]
nox:
  total: 1.53 mmol/m^2
  initial: 39.79 %
  hourly: [0.0634, 0.0630, 0.0588, 0.0585, 0.0598, 0.0565, 0.0595, 0.0596, 0.0622, 0.0606]
initial: {CO: 1.600 ppm}
aloft: {O3: 0.0600 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.436, 0.419, 0.379, 0.379, 0.401, 0.382, 0.403, 0.399, 0.438, 0.482]}
  ISOP: {unit: mmol/m^2/h, values: [0.0004, 0.0006, 0.0010, 0.0013, 0.0022, 0.0022, 0.0026, 0.0029, 0.0029, 0.0029]}
  APIN: {unit: mmol/m^2/h, values: [0.0006, 0.0007, 0.0007, 0.0009, 0.0009, 0.0009, 0.0010, 0.0011, 0.0011, 0.0011]}
  UNKN: {unit: mmol/m^2/h, values: [0.0003, 0.0004, 0.0004, 0.0004, 0.0005, 0.0005, 0.0006, 0.0007, 0.0007, 0.0007]}
