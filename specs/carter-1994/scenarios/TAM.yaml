# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Tampa, FL, 23 April 1987
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 27.93 deg
declination: 12.27 deg
solar_offset: -88.34 min
mixing_height: {unit: m, values: [250, 397, 543, 690, 836, 888, 939, 991, 991, 991, 991]}
temperature: {unit: K, values: [292.0, 294.0, 296.0, 298.0, 299.0, 300.0, 302.0, 302.0, 302.0, 302.0, 300.0]}
water: {unit: ppm, values: [2.089e4, 2.143e4, 2.172e4, 2.200e4, 2.136e4, 2.057e4, 1.958e4, 1.880e4, 1.801e4, 2.271e4, 2.475e4]}
rog:
  total: 7.90 mmolC/m^2
  initial: 70.68 %
  hourly: [0.0288, 0.0299, 0.0276, 0.0275, 0.0284, 0.0282, 0.0285, 0.0294, 0.0313, 0.0336]
nox:
  total: 1.81 mmol/m^2
  initial: 33.05 %
  hourly: [0.0675, 0.0687, 0.0669, 0.0667, 0.0667, 0.0651, 0.0656, 0.0653, 0.0678, 0.0691]
initial: {CO: 2.100 ppm}
aloft: {O3: 0.0680 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [0.349, 0.330, 0.298, 0.298, 0.317, 0.312, 0.320, 0.332, 0.365, 0.399]}
  ISOP: {unit: mmol/m^2/h, values: [0.0025, 0.0032, 0.0035, 0.0057, 0.0103, 0.0128, 0.0122, 0.0112, 0.0105, 0.0076]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0011, 0.0012, 0.0014, 0.0017, 0.0018, 0.0018, 0.0018, 0.0017, 0.0015]}
  UNKN: {unit: mmol/m^2/h, values: [0.0016, 0.0020, 0.0021, 0.0025, 0.0031, 0.0034, 0.0033, 0.0032, 0.0031, 0.0028]}
