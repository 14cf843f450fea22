# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Lake Charles, LA, 26 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 30.22 deg
declination: 19.38 deg
solar_offset: -79.40 min
mixing_height: {unit: m, values: [250, 291, 332, 373, 414, 428, 443, 457, 457, 457, 457]}
temperature: {unit: K, values: [297.0, 298.0, 299.0, 300.0, 301.0, 302.0, 302.0, 302.0, 302.0, 302.0, 302.0]}
water: {unit: ppm, values: [2.695e4, 2.705e4, 2.705e4, 2.763e4, 2.818e4, 2.830e4, 2.908e4, 2.947e4, 2.908e4, 2.830e4, 2.751e4]}
rog:
  total: 6.96 mmolC/m^2
  initial: 72.91 %
  hourly: [0.0273, 0.0271, 0.0268, 0.0268, 0.0270, 0.0268, 0.0269, 0.0271, 0.0275, 0.0279]
nox:
  total: 0.94 mmol/m^2
  initial: 24.88 %
  hourly: [0.0754, 0.0754, 0.0750, 0.0750, 0.0754, 0.0743, 0.0752, 0.0752, 0.0759, 0.0743]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0400 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.071, 0.071, 0.069, 0.069, 0.073, 0.068, 0.072, 0.073, 0.078, 0.084]}
  ISOP: {unit: mmol/m^2/h, values: [0.0017, 0.0028, 0.0038, 0.0034, 0.0041, 0.0041, 0.0041, 0.0041, 0.0052, 0.0057]}
  APIN: {unit: mmol/m^2/h, values: [0.0010, 0.0011, 0.0012, 0.0012, 0.0013, 0.0013, 0.0013, 0.0013, 0.0014, 0.0014]}
  UNKN: {unit: mmol/m^2/h, values: [0.0012, 0.0014, 0.0016, 0.0015, 0.0017, 0.0017, 0.0017, 0.0017, 0.0018, 0.0019]}
