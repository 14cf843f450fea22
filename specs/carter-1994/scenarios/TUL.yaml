# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Tulsa, OK, 22 July 1986
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 36.14 deg
declination: 20.43 deg
solar_offset: -114.32 min
mixing_height: {unit: m, values: [250, 563, 875, 1188, 1500, 1610, 1720, 1830, 1830, 1830, 1830]}
temperature: {unit: K, values: [296.0, 299.0, 301.0, 302.0, 304.0, 306.0, 306.0, 306.0, 306.0, 304.0, 302.0]}
water: {unit: ppm, values: [2.131e4, 2.290e4, 2.285e4, 2.229e4, 2.371e4, 2.511e4, 2.463e4, 2.415e4, 3.042e4, 3.234e4, 3.382e4]}
rog:
  total: 14.86 mmolC/m^2
  initial: 71.09 %
  hourly: [0.0287, 0.0285, 0.0273, 0.0277, 0.0285, 0.0283, 0.0284, 0.0289, 0.0304, 0.0324]
nox:
  total: 2.80 mmol/m^2
  initial: 57.67 %
  hourly: [0.0432, 0.0426, 0.0419, 0.0422, 0.0430, 0.0416, 0.0427, 0.0429, 0.0443, 0.0389]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0700 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.573, 0.546, 0.518, 0.534, 0.569, 0.560, 0.568, 0.581, 0.627, 0.688]}
  ISOP: {unit: mmol/m^2/h, values: [0.0007, 0.0013, 0.0017, 0.0028, 0.0038, 0.0038, 0.0038, 0.0038, 0.0028, 0.0012]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0009, 0.0010, 0.0012, 0.0012, 0.0012, 0.0012, 0.0010, 0.0009]}
  UNKN: {unit: mmol/m^2/h, values: [0.0002, 0.0003, 0.0003, 0.0004, 0.0004, 0.0004, 0.0004, 0.0004, 0.0004, 0.0003]}
