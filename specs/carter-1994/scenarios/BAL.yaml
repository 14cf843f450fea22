# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Baltimore, MD, 7 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 39.30 deg
declination: 22.57 deg
solar_offset: -71.24 min
mixing_height: {unit: m, values: [250, 432, 614, 796, 977, 1041, 1105, 1169, 1169, 1169, 1169]}
temperature: {unit: K, values: [299.0, 300.0, 302.0, 304.0, 305.0, 307.0, 309.0, 309.0, 309.0, 309.0, 307.0]}
water: {unit: ppm, values: [2.364e4, 2.368e4, 2.464e4, 2.589e4, 2.415e4, 2.287e4, 2.091e4, 2.091e4, 2.033e4, 2.266e4, 2.235e4]}
rog:
  total: 16.79 mmolC/m^2
  initial: 58.05 %
  hourly: [0.1566, 0.1526, 0.0202, 0.0203, 0.0206, 0.0203, 0.0069, 0.0069, 0.0073, 0.0078]
nox:
  total: 3.26 mmol/m^2
  initial: 41.73 %
  hourly: [0.2418, 0.2442, 0.0169, 0.0169, 0.0175, 0.0163, 0.0068, 0.0069, 0.0073, 0.0080]
initial: {CO: 1.900 ppm}
aloft: {O3: 0.0840 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [3.331, 3.262, 0.303, 0.306, 0.319, 0.302, 0.151, 0.155, 0.166, 0.182]}
  ISOP: {unit: mmol/m^2/h, values: [0.0026, 0.0047, 0.0127, 0.0157, 0.0203, 0.0227, 0.0308, 0.0296, 0.0287, 0.0224]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0011, 0.0015, 0.0017, 0.0020, 0.0022, 0.0028, 0.0028, 0.0028, 0.0024]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0032, 0.0035, 0.0042, 0.0047, 0.0079, 0.0079, 0.0078, 0.0066]}
