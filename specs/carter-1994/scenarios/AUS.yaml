# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Austin, TX, 9 September 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 30.28 deg
declination: 5.22 deg
solar_offset: -87.79 min
mixing_height: {unit: m, values: [250, 618, 985, 1353, 1720, 1849, 1979, 2108, 2108, 2108, 2108]}
temperature: {unit: K, values: [294.0, 296.0, 298.0, 300.0, 302.0, 304.0, 305.0, 306.0, 307.0, 307.0, 306.0]}
water: {unit: ppm, values: [1.880e4, 2.041e4, 2.240e4, 2.214e4, 2.143e4, 2.017e4, 1.499e4, 1.298e4, 1.373e4, 1.373e4, 1.298e4]}
rog:
  total: 11.22 mmolC/m^2
  initial: 83.30 %
  hourly: [0.0159, 0.0167, 0.0158, 0.0160, 0.0165, 0.0161, 0.0164, 0.0167, 0.0178, 0.0191]
nox:
  total: 1.21 mmol/m^2
  initial: 61.49 %
  hourly: [0.0399, 0.0392, 0.0374, 0.0376, 0.0387, 0.0363, 0.0383, 0.0387, 0.0405, 0.0385]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0850 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.265, 0.252, 0.233, 0.239, 0.255, 0.245, 0.253, 0.259, 0.282, 0.312]}
  ISOP: {unit: mmol/m^2/h, values: [0.0006, 0.0007, 0.0010, 0.0019, 0.0031, 0.0036, 0.0042, 0.0048, 0.0048, 0.0042]}
  APIN: {unit: mmol/m^2/h, values: [0.0006, 0.0006, 0.0007, 0.0007, 0.0009, 0.0009, 0.0010, 0.0011, 0.0011, 0.0010]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0002, 0.0002, 0.0003, 0.0003, 0.0004, 0.0004, 0.0004, 0.0004]}
