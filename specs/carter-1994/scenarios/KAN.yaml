# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Kansas City, MO, 7 August 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 39.10 deg
declination: 16.63 deg
solar_offset: -84.15 min
mixing_height: {unit: m, values: [350, 716, 1082, 1448, 1814, 1942, 2071, 2200, 2200, 2200, 2200]}
temperature: {unit: K, values: [296.0, 298.0, 300.0, 302.0, 304.0, 305.0, 306.0, 308.0, 310.0, 309.0, 309.0]}
water: {unit: ppm, values: [2.119e4, 2.209e4, 2.251e4, 2.340e4, 2.456e4, 2.420e4, 1.992e4, 1.909e4, 2.191e4, 2.130e4, 2.242e4]}
rog:
  total: 9.07 mmolC/m^2
  initial: 73.66 %
  hourly: [0.0478, 0.0480, 0.0459, 0.0170, 0.0172, 0.0171, 0.0171, 0.0173, 0.0177, 0.0183]
nox:
  total: 1.28 mmol/m^2
  initial: 61.13 %
  hourly: [0.0986, 0.0987, 0.0962, 0.0135, 0.0137, 0.0127, 0.0135, 0.0137, 0.0140, 0.0142]
initial: {CO: 1.200 ppm}
aloft: {O3: 0.0650 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.581, 0.558, 0.536, 0.102, 0.104, 0.101, 0.104, 0.105, 0.108, 0.113]}
  ISOP: {unit: mmol/m^2/h, values: [0.0006, 0.0010, 0.0017, 0.0016, 0.0020, 0.0026, 0.0028, 0.0031, 0.0029, 0.0029]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0010, 0.0012, 0.0012, 0.0014, 0.0015, 0.0017, 0.0016, 0.0016]}
  UNKN: {unit: mmol/m^2/h, values: [0.0006, 0.0007, 0.0009, 0.0012, 0.0012, 0.0015, 0.0016, 0.0020, 0.0018, 0.0018]}
