# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Richmond, VA, 10 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 37.56 deg
declination: 22.21 deg
solar_offset: -75.21 min
mixing_height: {unit: m, values: [250, 583, 916, 1249, 1581, 1698, 1815, 1932, 1932, 1932, 1932]}
temperature: {unit: K, values: [296.0, 298.0, 300.0, 302.0, 304.0, 306.0, 308.0, 308.0, 308.0, 308.0, 306.0]}
water: {unit: ppm, values: [2.321e4, 2.400e4, 2.493e4, 2.528e4, 2.530e4, 2.492e4, 2.405e4, 2.405e4, 2.405e4, 2.897e4, 2.981e4]}
rog:
  total: 16.36 mmolC/m^2
  initial: 22.35 %
  hourly: [0.2493, 0.2529, 0.2414, 0.0095, 0.0096, 0.0026, 0.0027, 0.0026, 0.0028, 0.0032]
nox:
  total: 2.65 mmol/m^2
  initial: 16.11 %
  hourly: [0.2707, 0.2768, 0.2573, 0.0074, 0.0077, 0.0033, 0.0036, 0.0038, 0.0040, 0.0043]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0640 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [5.827, 5.700, 5.282, 0.117, 0.121, 0.057, 0.060, 0.061, 0.067, 0.074]}
  ISOP: {unit: mmol/m^2/h, values: [0.0017, 0.0026, 0.0047, 0.0281, 0.0353, 0.0436, 0.0428, 0.0414, 0.0398, 0.0356]}
  APIN: {unit: mmol/m^2/h, values: [0.0008, 0.0009, 0.0011, 0.0016, 0.0018, 0.0023, 0.0022, 0.0021, 0.0021, 0.0020]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0001, 0.0048, 0.0056, 0.0078, 0.0076, 0.0074, 0.0073, 0.0069]}
