# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Salt Lake City, UT, 22 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 40.76 deg
declination: 20.22 deg
solar_offset: -94.01 min
mixing_height: {unit: m, values: [250, 626, 1002, 1378, 1753, 1886, 2018, 2150, 2150, 2150, 2150]}
temperature: {unit: K, values: [297.0, 299.0, 301.0, 304.0, 307.0, 307.0, 309.0, 310.0, 310.0, 310.0, 310.0]}
water: {unit: ppm, values: [0.779e4, 0.821e4, 0.795e4, 0.794e4, 0.806e4, 0.851e4, 1.052e4, 1.111e4, 1.111e4, 1.111e4, 1.111e4]}
rog:
  total: 10.69 mmolC/m^2
  initial: 77.87 %
  hourly: [0.0327, 0.0324, 0.0184, 0.0186, 0.0193, 0.0192, 0.0192, 0.0192, 0.0204, 0.0219]
nox:
  total: 1.26 mmol/m^2
  initial: 68.41 %
  hourly: [0.0498, 0.0494, 0.0260, 0.0262, 0.0270, 0.0258, 0.0269, 0.0272, 0.0286, 0.0289]
initial: {CO: 2.000 ppm}
aloft: {O3: 0.0850 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.686, 0.649, 0.386, 0.397, 0.420, 0.415, 0.419, 0.430, 0.466, 0.514]}
  ISOP: {unit: mmol/m^2/h, values: [0.0029, 0.0061, 0.0080, 0.0112, 0.0122, 0.0133, 0.0138, 0.0137, 0.0127, 0.0117]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0011, 0.0006, 0.0007, 0.0008, 0.0008, 0.0009, 0.0009, 0.0009, 0.0009]}
  UNKN: {unit: mmol/m^2/h, values: [0.0012, 0.0016, 0.0015, 0.0019, 0.0020, 0.0021, 0.0023, 0.0023, 0.0023, 0.0022]}
