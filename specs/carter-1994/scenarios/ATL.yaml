# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Atlanta, GA, 6 June 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 33.75 deg
declination: 22.68 deg
solar_offset: -96.14 min
mixing_height: {unit: m, values: [250, 625, 1000, 1376, 1750, 1882, 2014, 2146, 2146, 2146, 2146]}
temperature: {unit: K, values: [293.0, 295.0, 296.0, 299.0, 300.0, 301.0, 302.0, 302.0, 304.0, 305.0, 304.0]}
water: {unit: ppm, values: [1.351e4, 1.351e4, 1.249e4, 1.303e4, 1.281e4, 1.215e4, 1.022e4, 0.947e4, 0.977e4, 1.034e4, 0.934e4]}
rog:
  total: 11.76 mmolC/m^2
  initial: 56.11 %
  hourly: [0.0433, 0.0439, 0.0419, 0.0422, 0.0433, 0.0423, 0.0430, 0.0438, 0.0461, 0.0492]
nox:
  total: 1.62 mmol/m^2
  initial: 43.82 %
  hourly: [0.0572, 0.0575, 0.0535, 0.0536, 0.0562, 0.0491, 0.0550, 0.0560, 0.0595, 0.0643]
initial: {CO: 1.200 ppm}
aloft: {O3: 0.0630 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.526, 0.517, 0.494, 0.503, 0.532, 0.500, 0.527, 0.539, 0.579, 0.637]}
  ISOP: {unit: mmol/m^2/h, values: [0.0045, 0.0068, 0.0103, 0.0134, 0.0165, 0.0194, 0.0220, 0.0248, 0.0267, 0.0214]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0011, 0.0012, 0.0012, 0.0013, 0.0014, 0.0015, 0.0015, 0.0015]}
  UNKN: {unit: mmol/m^2/h, values: [0.0017, 0.0023, 0.0026, 0.0029, 0.0031, 0.0033, 0.0034, 0.0036, 0.0039, 0.0034]}
