# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Phoenix, AZ, 9 September 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 33.48 deg
declination: 5.20 deg
solar_offset: -85.33 min
mixing_height: {unit: m, values: [593, 1119, 1645, 2170, 2695, 2880, 3065, 3250, 3250, 3250, 3250]}
temperature: {unit: K, values: [301.0, 302.0, 304.0, 306.0, 309.0, 310.0, 312.0, 314.0, 314.0, 314.0, 314.0]}
water: {unit: ppm, values: [1.234e4, 1.196e4, 1.216e4, 1.221e4, 1.277e4, 1.173e4, 1.047e4, 1.166e4, 1.093e4, 1.093e4, 1.166e4]}
rog:
  total: 39.87 mmolC/m^2
  initial: 98.48 %
  hourly: [0.0015, 0.0015, 0.0014, 0.0015, 0.0015, 0.0015, 0.0015, 0.0015, 0.0016, 0.0017]
nox:
  total: 5.26 mmol/m^2
  initial: 97.06 %
  hourly: [0.0030, 0.0030, 0.0028, 0.0029, 0.0030, 0.0028, 0.0030, 0.0030, 0.0031, 0.0030]
initial: {CO: 2.600 ppm}
aloft: {O3: 0.0600 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.064, 0.063, 0.063, 0.064, 0.067, 0.065, 0.067, 0.068, 0.073, 0.079]}
  ISOP: {unit: mmol/m^2/h, values: [0.0017, 0.0042, 0.0061, 0.0080, 0.0086, 0.0092, 0.0096, 0.0095, 0.0092, 0.0087]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0009, 0.0012, 0.0012, 0.0014, 0.0017, 0.0017, 0.0017, 0.0017]}
  UNKN: {unit: mmol/m^2/h, values: [0.0008, 0.0009, 0.0012, 0.0015, 0.0016, 0.0018, 0.0020, 0.0020, 0.0020, 0.0020]}
