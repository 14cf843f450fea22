# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Boston, MA, 16 June 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 42.38 deg
declination: 23.36 deg
solar_offset: -44.78 min
mixing_height: {unit: m, values: [325, 775, 1225, 1674, 2123, 2282, 2440, 2598, 2598, 2598, 2598]}
temperature: {unit: K, values: [299.0, 300.0, 302.0, 304.0, 305.0, 305.0, 306.0, 305.0, 304.0, 304.0, 302.0]}
water: {unit: ppm, values: [2.038e4, 1.987e4, 2.075e4, 2.108e4, 2.232e4, 2.185e4, 2.411e4, 2.371e4, 2.328e4, 2.460e4, 2.349e4]}
rog:
  total: 14.26 mmolC/m^2
  initial: 48.14 %
  hourly: [0.0518, 0.0521, 0.0500, 0.0504, 0.0515, 0.0507, 0.0511, 0.0509, 0.0534, 0.0566]
nox:
  total: 2.19 mmol/m^2
  initial: 42.71 %
  hourly: [0.0604, 0.0585, 0.0545, 0.0549, 0.0571, 0.0527, 0.0563, 0.0556, 0.0594, 0.0635]
initial: {CO: 1.600 ppm}
aloft: {O3: 0.1050 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.832, 0.811, 0.783, 0.795, 0.837, 0.803, 0.831, 0.828, 0.889, 0.974]}
  ISOP: {unit: mmol/m^2/h, values: [0.0020, 0.0035, 0.0057, 0.0068, 0.0068, 0.0080, 0.0198, 0.0172, 0.0166, 0.0111]}
  APIN: {unit: mmol/m^2/h, values: [0.0007, 0.0008, 0.0009, 0.0010, 0.0010, 0.0011, 0.0022, 0.0020, 0.0020, 0.0017]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0001, 0.0041, 0.0038, 0.0038, 0.0032]}
