# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: San Francisco, CA, 20 May 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 37.76 deg
declination: 20.05 deg
solar_offset: -65.93 min
mixing_height: {unit: m, values: [350, 409, 469, 528, 587, 608, 629, 650, 650, 650, 650]}
temperature: {unit: K, values: [291.0, 292.0, 294.0, 295.0, 297.0, 300.0, 304.0, 304.0, 305.0, 306.0, 304.0]}
water: {unit: ppm, values: [1.314e4, 1.334e4, 1.459e4, 1.473e4, 1.370e4, 1.288e4, 1.097e4, 0.965e4, 0.882e4, 0.983e4, 0.921e4]}
rog:
  total: 25.01 mmolC/m^2
  initial: 22.74 %
  hourly: [0.1600, 0.1621, 0.1538, 0.1530, 0.0230, 0.0227, 0.0230, 0.0234, 0.0250, 0.0266]
nox:
  total: 5.24 mmol/m^2
  initial: 14.93 %
  hourly: [0.1913, 0.1887, 0.1730, 0.1718, 0.0206, 0.0192, 0.0203, 0.0207, 0.0221, 0.0231]
initial: {CO: 1.700 ppm}
aloft: {O3: 0.0700 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [4.658, 4.582, 4.365, 4.339, 0.692, 0.674, 0.693, 0.722, 0.797, 0.871]}
  ISOP: {unit: mmol/m^2/h, values: [0.0009, 0.0010, 0.0010, 0.0015, 0.0042, 0.0071, 0.0070, 0.0079, 0.0086, 0.0063]}
  APIN: {unit: mmol/m^2/h, values: [0.0004, 0.0006, 0.0006, 0.0007, 0.0009, 0.0010, 0.0010, 0.0011, 0.0012, 0.0011]}
  UNKN: {unit: mmol/m^2/h, values: [0, 0, 0.0001, 0.0001, 0.0008, 0.0009, 0.0009, 0.0010, 0.0011, 0.0009]}
repairs:
  - where: "emissions.UNKN, hours 1 and 2"
    printed: "blank, blank"
    used: "0, 0"
    evidence: "The row has eight values, and the OZIPM4 deck starts this series with two zeros; the author's input file agrees."
