# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: El Paso, TX, 7 September 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 31.77 deg
declination: 5.96 deg
solar_offset: -63.51 min
mixing_height: {unit: m, values: [250, 596, 943, 1289, 1635, 1756, 1878, 2000, 2000, 2000, 2000]}
temperature: {unit: K, values: [290.0, 293.0, 295.0, 297.0, 300.0, 301.0, 302.0, 304.0, 304.0, 304.0, 304.0]}
water: {unit: ppm, values: [1.057e4, 1.054e4, 1.056e4, 1.014e4, 0.999e4, 0.963e4, 0.748e4, 0.801e4, 0.801e4, 0.763e4, 1.107e4]}
rog:
  total: 12.27 mmolC/m^2
  initial: 85.24 %
  hourly: [0.0154, 0.0147, 0.0138, 0.0139, 0.0144, 0.0140, 0.0143, 0.0146, 0.0156, 0.0168]
nox:
  total: 1.86 mmol/m^2
  initial: 76.94 %
  hourly: [0.0238, 0.0234, 0.0227, 0.0229, 0.0233, 0.0223, 0.0231, 0.0232, 0.0240, 0.0219]
initial: {CO: 4.400 ppm}
aloft: {O3: 0.0650 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.351, 0.326, 0.297, 0.302, 0.322, 0.306, 0.318, 0.328, 0.360, 0.399]}
  ISOP: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0003, 0.0004, 0.0007, 0.0009, 0.0012, 0.0012, 0.0012, 0.0012]}
  APIN: {unit: mmol/m^2/h, values: [0.0004, 0.0004, 0.0006, 0.0006, 0.0007, 0.0007, 0.0009, 0.0009, 0.0009, 0.0009]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0002, 0.0002, 0.0003, 0.0004, 0.0004, 0.0004, 0.0004, 0.0004]}
repairs:
  - where: "temperature, from hour 7"
    printed: "304.0 five times"
    used: "304.0 four times"
    evidence: "The row has twelve values for eleven times, and no other value repeats; the author's input file agrees."
  - where: "mixing_height, from hour 7"
    printed: "2000 five times"
    used: "2000 four times"
    evidence: "The row has twelve values for eleven times, and no other value repeats; the author's input file agrees."
