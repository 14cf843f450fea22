# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Jacksonville, FL, 7 May 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 30.36 deg
declination: 16.60 deg
solar_offset: -82.90 min
mixing_height: {unit: m, values: [250, 494, 739, 983, 1227, 1313, 1399, 1485, 1485, 1485, 1485]}
temperature: {unit: K, values: [287.0, 291.0, 295.0, 299.0, 300.0, 300.0, 301.0, 301.0, 301.0, 301.0, 299.0]}
water: {unit: ppm, values: [1.418e4, 1.521e4, 1.556e4, 1.482e4, 1.537e4, 1.537e4, 1.592e4, 1.629e4, 1.629e4, 1.777e4, 1.712e4]}
rog:
  total: 7.73 mmolC/m^2
  initial: 63.07 %
  hourly: [0.0370, 0.0376, 0.0349, 0.0349, 0.0358, 0.0354, 0.0359, 0.0369, 0.0392, 0.0418]
nox:
  total: 1.01 mmol/m^2
  initial: 41.07 %
  hourly: [0.0607, 0.0611, 0.0569, 0.0562, 0.0584, 0.0524, 0.0575, 0.0586, 0.0620, 0.0656]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0400 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.442, 0.422, 0.384, 0.384, 0.405, 0.397, 0.408, 0.422, 0.459, 0.498]}
  ISOP: {unit: mmol/m^2/h, values: [0.0022, 0.0032, 0.0057, 0.0074, 0.0071, 0.0076, 0.0073, 0.0076, 0.0071, 0.0047]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0009, 0.0012, 0.0013, 0.0013, 0.0014, 0.0014, 0.0014, 0.0014, 0.0012]}
  UNKN: {unit: mmol/m^2/h, values: [0.0009, 0.0013, 0.0017, 0.0018, 0.0018, 0.0018, 0.0018, 0.0018, 0.0018, 0.0015]}
repairs:
  - where: "temperature, from hour 6"
    printed: "301.0 five times"
    used: "301.0 four times"
    evidence: "The row has twelve values for eleven times, and the OZIPM4 deck confirms the other repeat, 300.0; the author's input file agrees."
