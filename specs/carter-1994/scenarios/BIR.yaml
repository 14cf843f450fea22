# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Birmingham, AL, 31 July 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 33.53 deg
declination: 18.45 deg
solar_offset: -53.67 min
mixing_height: {unit: m, values: [281, 576, 870, 1165, 1459, 1563, 1666, 1770, 1770, 1770, 1770]}
temperature: {unit: K, values: [299.0, 302.0, 305.0, 306.0, 307.0, 309.0, 310.0, 310.0, 310.0, 310.0, 309.0]}
water: {unit: ppm, values: [2.414e4, 2.492e4, 2.550e4, 2.312e4, 2.089e4, 1.879e4, 1.865e4, 1.805e4, 1.865e4, 1.926e4, 1.936e4]}
rog:
  total: 12.83 mmolC/m^2
  initial: 90.74 %
  hourly: [0.0162, 0.0164, 0.0157, 0.0159, 0.0163, 0.0023, 0.0023, 0.0024, 0.0025, 0.0027]
nox:
  total: 1.85 mmol/m^2
  initial: 67.34 %
  hourly: [0.0270, 0.0272, 0.0264, 0.0265, 0.0272, 0.0388, 0.0383, 0.0384, 0.0387, 0.0380]
initial: {CO: 4.400 ppm}
aloft: {O3: 0.0810 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.290, 0.278, 0.267, 0.275, 0.291, 0.053, 0.054, 0.055, 0.058, 0.061]}
  ISOP: {unit: mmol/m^2/h, values: [0, 0.0188, 0.0328, 0.0386, 0.0418, 0.0440, 0.0468, 0.0439, 0.0347, 0.0176]}
  APIN: {unit: mmol/m^2/h, values: [0.0011, 0.0015, 0.0018, 0.0020, 0.0021, 0.0021, 0.0022, 0.0022, 0.0020, 0.0018]}
  UNKN: {unit: mmol/m^2/h, values: [0.0031, 0.0047, 0.0058, 0.0063, 0.0066, 0.0074, 0.0078, 0.0077, 0.0067, 0.0062]}
repairs:
  - where: "emissions.ISOP, hours 1 to 9"
    printed: "blank, blank, then 0.0188 to 0.0347"
    used: "0, then 0.0188 to 0.0347"
    evidence: "The OZIPM4 deck has one leading zero, so the eight printed values belong to hours 2 to 9; the author's input file agrees."
  - where: "emissions.ISOP, hour 10"
    printed: "missing"
    used: "0.0176"
    evidence: "The OZIPM4 deck ends with 1.21, which is 0.0176 on the scale where its 2.38 is the printed 0.0347; the author's input file agrees."
  - where: "temperature, from hour 6"
    printed: "310.0 five times"
    used: "310.0 four times"
    evidence: "The row has twelve values for eleven times, and no other value repeats; the author's input file agrees."
