# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Dallas, TX, 9 September 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 32.83 deg
declination: 5.60 deg
solar_offset: -84.60 min
mixing_height: {unit: m, values: [400, 766, 1132, 1498, 1864, 1992, 2121, 2250, 2250, 2250, 2250]}
temperature: {unit: K, values: [294.0, 296.0, 299.0, 300.0, 302.0, 305.0, 305.0, 306.0, 307.0, 306.0, 306.0]}
water: {unit: ppm, values: [1.955e4, 2.019e4, 2.156e4, 1.980e4, 1.917e4, 1.912e4, 1.457e4, 1.349e4, 1.529e4, 1.542e4, 1.686e4]}
rog:
  total: 17.51 mmolC/m^2
  initial: 51.04 %
  hourly: [0.0486, 0.0491, 0.0463, 0.0468, 0.0483, 0.0474, 0.0481, 0.0485, 0.0513, 0.0551]
nox:
  total: 3.70 mmol/m^2
  initial: 28.13 %
  hourly: [0.0738, 0.0733, 0.0713, 0.0716, 0.0732, 0.0697, 0.0726, 0.0726, 0.0750, 0.0656]
initial: {CO: 2.000 ppm}
aloft: {O3: 0.0750 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [1.156, 1.108, 1.031, 1.056, 1.132, 1.086, 1.125, 1.150, 1.244, 1.371]}
  ISOP: {unit: mmol/m^2/h, values: [0.0009, 0.0013, 0.0022, 0.0038, 0.0058, 0.0058, 0.0067, 0.0074, 0.0067, 0.0067]}
  APIN: {unit: mmol/m^2/h, values: [0.0006, 0.0007, 0.0009, 0.0009, 0.0011, 0.0011, 0.0012, 0.0012, 0.0012, 0.0012]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0001, 0.0002, 0.0003, 0.0003, 0.0003, 0.0003, 0.0003, 0.0003]}
repairs:
  - where: "emissions.UNKN, hours 3 and 4"
    printed: "0.0002 and 0.0003"
    used: "0.0001 and 0.0002"
    evidence: "The OZIPM4 deck has the same emission in the first three hours, and the author's input file has 0.000146 and 0.000219; misprint or scanning error."
