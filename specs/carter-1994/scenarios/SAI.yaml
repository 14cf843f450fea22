# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: St. Louis, MO, 8 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 38.63 deg
declination: 22.45 deg
solar_offset: -65.84 min
mixing_height: {unit: m, values: [250, 522, 794, 1066, 1338, 1434, 1529, 1625, 1625, 1625, 1625]}
temperature: {unit: K, values: [299.0, 301.0, 304.0, 305.0, 305.0, 306.0, 307.0, 307.0, 308.0, 307.0, 307.0]}
water: {unit: ppm, values: [1.977e4, 1.894e4, 1.862e4, 1.925e4, 1.879e4, 1.940e4, 1.847e4, 1.744e4, 1.899e4, 1.847e4, 1.898e4]}
rog:
  total: 25.63 mmolC/m^2
  initial: 19.42 %
  hourly: [0.1738, 0.1705, 0.1626, 0.1643, 0.0220, 0.0218, 0.0220, 0.0221, 0.0229, 0.0239]
nox:
  total: 4.21 mmol/m^2
  initial: 14.22 %
  hourly: [0.2018, 0.1911, 0.1773, 0.1794, 0.0182, 0.0161, 0.0178, 0.0180, 0.0188, 0.0193]
initial: {CO: 2.300 ppm}
aloft: {O3: 0.0820 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [5.254, 4.936, 4.665, 4.763, 0.359, 0.345, 0.356, 0.362, 0.383, 0.410]}
  ISOP: {unit: mmol/m^2/h, values: [0.0035, 0.0074, 0.0074, 0.0111, 0.0114, 0.0131, 0.0131, 0.0143, 0.0121, 0.0111]}
  APIN: {unit: mmol/m^2/h, values: [0.0010, 0.0012, 0.0012, 0.0012, 0.0014, 0.0014, 0.0014, 0.0015, 0.0014, 0.0014]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0001, 0.0015, 0.0016, 0.0017, 0.0017, 0.0019, 0.0017, 0.0016]}
