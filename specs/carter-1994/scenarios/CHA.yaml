# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Charlotte, NC, 8 June 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 35.25 deg
declination: 22.87 deg
solar_offset: -82.05 min
mixing_height: {unit: m, values: [250, 803, 1357, 1910, 2462, 2657, 2851, 3046, 3046, 3046, 3046]}
temperature: {unit: K, values: [294.0, 297.0, 300.0, 303.0, 304.0, 305.0, 306.0, 306.0, 306.0, 306.0, 305.0]}
water: {unit: ppm, values: [1.599e4, 1.691e4, 1.717e4, 1.683e4, 1.655e4, 1.617e4, 1.521e4, 1.473e4, 1.473e4, 1.806e4, 2.021e4]}
rog:
  total: 7.46 mmolC/m^2
  initial: 53.08 %
  hourly: [0.0463, 0.0470, 0.0452, 0.0454, 0.0465, 0.0453, 0.0462, 0.0470, 0.0486, 0.0516]
nox:
  total: 0.96 mmol/m^2
  initial: 47.69 %
  hourly: [0.0523, 0.0538, 0.0502, 0.0502, 0.0529, 0.0444, 0.0516, 0.0525, 0.0556, 0.0595]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0920 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.326, 0.331, 0.322, 0.326, 0.346, 0.318, 0.341, 0.348, 0.352, 0.388]}
  ISOP: {unit: mmol/m^2/h, values: [0.0055, 0.0118, 0.0205, 0.0235, 0.0261, 0.0284, 0.0283, 0.0286, 0.0243, 0.0195]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0011, 0.0014, 0.0015, 0.0015, 0.0017, 0.0017, 0.0017, 0.0017, 0.0015]}
  UNKN: {unit: mmol/m^2/h, values: [0.0021, 0.0028, 0.0036, 0.0038, 0.0039, 0.0042, 0.0042, 0.0044, 0.0041, 0.0036]}
repairs:
  - where: "temperature, from hour 6"
    printed: "306.0 five times"
    used: "306.0 four times"
    evidence: "The row has twelve values for eleven times, and no other value repeats; the author's input file agrees."
