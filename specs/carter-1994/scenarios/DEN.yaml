# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Denver, CO, 26 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 39.75 deg
declination: 19.37 deg
solar_offset: -66.48 min
mixing_height: {unit: m, values: [250, 865, 1480, 2095, 2709, 2925, 3142, 3358, 3358, 3358, 3358]}
temperature: {unit: K, values: [294.0, 296.0, 297.0, 299.0, 301.0, 301.0, 301.0, 301.0, 301.0, 301.0, 301.0]}
water: {unit: ppm, values: [1.011e4, 1.027e4, 1.018e4, 1.065e4, 1.105e4, 1.074e4, 1.013e4, 1.074e4, 1.136e4, 1.228e4, 1.350e4]}
rog:
  total: 29.33 mmolC/m^2
  initial: 42.60 %
  hourly: [0.1456, 0.1402, 0.1298, 0.1314, 0.0043, 0.0043, 0.0043, 0.0044, 0.0047, 0.0051]
nox:
  total: 4.64 mmol/m^2
  initial: 36.14 %
  hourly: [0.1643, 0.1561, 0.1462, 0.1471, 0.0041, 0.0039, 0.0041, 0.0041, 0.0043, 0.0044]
initial: {CO: 2.200 ppm}
aloft: {O3: 0.0570 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [7.650, 7.082, 6.451, 6.578, 0.191, 0.187, 0.190, 0.195, 0.211, 0.232]}
  ISOP: {unit: mmol/m^2/h, values: [0, 0.0015, 0.0019, 0.0031, 0.0006, 0.0006, 0.0006, 0.0006, 0.0006, 0.0004]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0008, 0.0009, 0.0010, 0.0007, 0.0007, 0.0007, 0.0007, 0.0007, 0.0007]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0001, 0.0001, 0.0003, 0.0003, 0.0003, 0.0003, 0.0003, 0.0003]}
repairs:
  - where: "emissions.ISOP, hour 1"
    printed: "blank"
    used: "0"
    evidence: "The row has nine values, and the OZIPM4 deck starts this series with a zero; the author's input file agrees."
