# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Hartford, CT, 8 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 41.79 deg
declination: 22.45 deg
solar_offset: -55.56 min
mixing_height: {unit: m, values: [524, 879, 1234, 1589, 1943, 2068, 2193, 2318, 2318, 2318, 2318]}
temperature: {unit: K, values: [297.0, 299.0, 301.0, 302.0, 304.0, 306.0, 307.0, 308.0, 308.0, 308.0, 306.0]}
water: {unit: ppm, values: [2.062e4, 2.126e4, 2.170e4, 2.066e4, 2.142e4, 2.203e4, 2.020e4, 2.081e4, 1.971e4, 2.410e4, 2.595e4]}
rog:
  total: 10.71 mmolC/m^2
  initial: 75.50 %
  hourly: [0.0329, 0.0326, 0.0312, 0.0314, 0.0321, 0.0315, 0.0319, 0.0066, 0.0071, 0.0077]
nox:
  total: 1.28 mmol/m^2
  initial: 70.03 %
  hourly: [0.0409, 0.0404, 0.0369, 0.0369, 0.0391, 0.0338, 0.0381, 0.0101, 0.0112, 0.0123]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0780 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.340, 0.333, 0.320, 0.325, 0.343, 0.326, 0.340, 0.091, 0.099, 0.108]}
  ISOP: {unit: mmol/m^2/h, values: [0.0063, 0.0117, 0.0156, 0.0192, 0.0223, 0.0208, 0.0198, 0.0238, 0.0179, 0.0138]}
  APIN: {unit: mmol/m^2/h, values: [0.0015, 0.0018, 0.0020, 0.0022, 0.0025, 0.0025, 0.0025, 0.0030, 0.0028, 0.0025]}
  UNKN: {unit: mmol/m^2/h, values: [0.0026, 0.0032, 0.0036, 0.0040, 0.0044, 0.0044, 0.0044, 0.0066, 0.0062, 0.0054]}
