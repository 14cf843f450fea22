# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Nashville, TN, 22 June 1986
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 36.15 deg
declination: 23.44 deg
solar_offset: -48.99 min
mixing_height: {unit: m, values: [250, 519, 787, 1056, 1324, 1419, 1513, 1608, 1608, 1608, 1608]}
temperature: {unit: K, values: [297.0, 300.0, 302.0, 304.0, 306.0, 307.0, 307.0, 307.0, 307.0, 306.0, 306.0]}
water: {unit: ppm, values: [2.410e4, 2.433e4, 2.272e4, 2.203e4, 2.128e4, 1.893e4, 1.791e4, 1.688e4, 1.842e4, 1.887e4, 2.032e4]}
rog:
  total: 7.36 mmolC/m^2
  initial: 77.22 %
  hourly: [0.0529, 0.0539, 0.0515, 0.0102, 0.0110, 0.0100, 0.0102, 0.0090, 0.0094, 0.0099]
nox:
  total: 0.91 mmol/m^2
  initial: 36.63 %
  hourly: [0.0784, 0.0812, 0.0748, 0.0562, 0.0566, 0.0557, 0.0566, 0.0571, 0.0581, 0.0590]
initial: {CO: 1.800 ppm}
aloft: {O3: 0.0500 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.341, 0.345, 0.335, 0.074, 0.077, 0.073, 0.076, 0.078, 0.084, 0.091]}
  ISOP: {unit: mmol/m^2/h, values: [0.0074, 0.0118, 0.0168, 0.0187, 0.0198, 0.0198, 0.0191, 0.0185, 0.0168, 0.0154]}
  APIN: {unit: mmol/m^2/h, values: [0.0018, 0.0020, 0.0023, 0.0015, 0.0016, 0.0016, 0.0015, 0.0015, 0.0015, 0.0015]}
  UNKN: {unit: mmol/m^2/h, values: [0.0023, 0.0027, 0.0031, 0.0034, 0.0036, 0.0036, 0.0036, 0.0035, 0.0033, 0.0032]}
