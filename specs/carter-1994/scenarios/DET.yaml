# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Detroit, MI, 2 August 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 42.36 deg
declination: 17.71 deg
solar_offset: -98.66 min
mixing_height: {unit: m, values: [250, 565, 881, 1196, 1511, 1622, 1733, 1844, 1844, 1844, 1844]}
temperature: {unit: K, values: [299.0, 301.0, 304.0, 306.0, 307.0, 308.0, 309.0, 309.0, 310.0, 310.0, 308.0]}
water: {unit: ppm, values: [2.937e4, 2.903e4, 2.976e4, 2.802e4, 2.810e4, 2.809e4, 2.684e4, 2.627e4, 2.715e4, 3.017e4, 2.971e4]}
rog:
  total: 17.29 mmolC/m^2
  initial: 50.51 %
  hourly: [0.0700, 0.0696, 0.0660, 0.0666, 0.0683, 0.0303, 0.0305, 0.0300, 0.0312, 0.0323]
nox:
  total: 2.54 mmol/m^2
  initial: 44.85 %
  hourly: [0.0874, 0.0853, 0.0810, 0.0816, 0.0842, 0.0251, 0.0264, 0.0258, 0.0273, 0.0272]
initial: {CO: 1.700 ppm}
aloft: {O3: 0.0680 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [1.728, 1.668, 1.599, 1.634, 1.725, 0.971, 0.984, 0.788, 0.830, 0.723]}
  ISOP: {unit: mmol/m^2/h, values: [0.0039, 0.0086, 0.0120, 0.0134, 0.0144, 0.0154, 0.0153, 0.0152, 0.0154, 0.0133]}
  APIN: {unit: mmol/m^2/h, values: [0.0010, 0.0012, 0.0015, 0.0015, 0.0017, 0.0021, 0.0021, 0.0021, 0.0023, 0.0020]}
  UNKN: {unit: mmol/m^2/h, values: [0.0008, 0.0011, 0.0013, 0.0014, 0.0015, 0.0039, 0.0038, 0.0038, 0.0041, 0.0034]}
repairs:
  - where: "temperature, from hour 8"
    printed: "310.0 three times"
    used: "310.0 twice"
    evidence: "The row has twelve values for eleven times; either 309.0 or 310.0 is doubled, and the author's input file shows that it is 310.0."
