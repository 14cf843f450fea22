# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Memphis, TN, 24 June 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 35.13 deg
declination: 23.43 deg
solar_offset: -62.35 min
mixing_height: {unit: m, values: [300, 587, 874, 1161, 1447, 1548, 1649, 1750, 1750, 1750, 1750]}
temperature: {unit: K, values: [297.0, 300.0, 302.0, 302.0, 304.0, 305.0, 305.0, 305.0, 305.0, 304.0, 303.0]}
water: {unit: ppm, values: [2.425e4, 2.552e4, 2.440e4, 2.324e4, 2.477e4, 2.484e4, 2.576e4, 2.622e4, 2.576e4, 2.433e4, 2.257e4]}
rog:
  total: 14.90 mmolC/m^2
  initial: 76.05 %
  hourly: [0.0241, 0.0242, 0.0232, 0.0232, 0.0236, 0.0231, 0.0234, 0.0237, 0.0248, 0.0262]
nox:
  total: 2.20 mmol/m^2
  initial: 55.47 %
  hourly: [0.0461, 0.0459, 0.0435, 0.0429, 0.0441, 0.0411, 0.0436, 0.0442, 0.0460, 0.0479]
initial: {CO: 2.700 ppm}
aloft: {O3: 0.0580 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.447, 0.432, 0.407, 0.406, 0.421, 0.397, 0.414, 0.413, 0.445, 0.481]}
  ISOP: {unit: mmol/m^2/h, values: [0.0044, 0.0061, 0.0067, 0.0074, 0.0083, 0.0082, 0.0079, 0.0073, 0.0063, 0.0047]}
  APIN: {unit: mmol/m^2/h, values: [0.0018, 0.0021, 0.0022, 0.0023, 0.0023, 0.0023, 0.0023, 0.0023, 0.0021, 0.0019]}
  UNKN: {unit: mmol/m^2/h, values: [0.0015, 0.0019, 0.0019, 0.0020, 0.0020, 0.0020, 0.0020, 0.0019, 0.0017, 0.0016]}
repairs:
  - where: "temperature, hours 3 and 4"
    printed: "304.0, 305.0"
    used: "302.0, 304.0"
    evidence: "The printed water divided by the OZIPM4 deck's relative humidity is the same at hours 2 and 3 (302 K) and is 5.5 % lower, or 1 K, at hour 4 than at hour 5; the author's input file agrees."
