# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Baton Rouge, LA, 26 April 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 30.46 deg
declination: 13.60 deg
solar_offset: -62.25 min
mixing_height: {unit: m, values: [250, 392, 534, 676, 818, 868, 918, 968, 968, 968, 968]}
temperature: {unit: K, values: [291.0, 293.0, 296.0, 297.0, 299.0, 300.0, 301.0, 301.0, 302.0, 302.0, 302.0]}
water: {unit: ppm, values: [1.570e4, 1.571e4, 1.640e4, 1.567e4, 1.568e4, 1.456e4, 1.359e4, 1.286e4, 1.363e4, 1.324e4, 1.324e4]}
rog:
  total: 11.13 mmolC/m^2
  initial: 55.65 %
  hourly: [0.0447, 0.0447, 0.0433, 0.0432, 0.0437, 0.0432, 0.0437, 0.0441, 0.0456, 0.0472]
nox:
  total: 1.63 mmol/m^2
  initial: 26.80 %
  hourly: [0.0759, 0.0754, 0.0730, 0.0727, 0.0737, 0.0711, 0.0734, 0.0737, 0.0758, 0.0674]
initial: {CO: 1.500 ppm}
aloft: {O3: 0.0620 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.394, 0.385, 0.365, 0.363, 0.377, 0.358, 0.376, 0.387, 0.415, 0.442]}
  ISOP: {unit: mmol/m^2/h, values: [0, 0.0038, 0.0050, 0.0074, 0.0089, 0.0103, 0.0114, 0.0105, 0.0096, 0.0083]}
  APIN: {unit: mmol/m^2/h, values: [0.0010, 0.0016, 0.0018, 0.0020, 0.0021, 0.0023, 0.0024, 0.0023, 0.0023, 0.0022]}
  UNKN: {unit: mmol/m^2/h, values: [0.0010, 0.0019, 0.0021, 0.0025, 0.0026, 0.0028, 0.0028, 0.0028, 0.0027, 0.0026]}
repairs:
  - where: "emissions.ISOP, hour 1"
    printed: "blank"
    used: "0"
    evidence: "The row has nine values, and the OZIPM4 deck starts this series with a zero; the author's input file agrees."
