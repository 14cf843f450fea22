# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Washington, DC, 30 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 38.90 deg
declination: 18.46 deg
solar_offset: -74.63 min
mixing_height: {unit: m, values: [290, 514, 738, 961, 1185, 1264, 1342, 1421, 1421, 1421, 1421]}
temperature: {unit: K, values: [300.0, 302.0, 305.0, 307.0, 307.0, 307.0, 308.0, 308.0, 308.0, 308.0, 306.0]}
water: {unit: ppm, values: [2.583e4, 2.549e4, 2.654e4, 2.554e4, 2.606e4, 2.658e4, 2.700e4, 2.480e4, 2.204e4, 2.700e4, 2.858e4]}
rog:
  total: 13.48 mmolC/m^2
  initial: 34.08 %
  hourly: [0.1561, 0.1623, 0.1615, 0.0239, 0.0248, 0.0239, 0.0245, 0.0253, 0.0272, 0.0297]
nox:
  total: 2.54 mmol/m^2
  initial: 18.58 %
  hourly: [0.1651, 0.1631, 0.1577, 0.0445, 0.0466, 0.0439, 0.0460, 0.0470, 0.0491, 0.0512]
initial: {CO: 1.800 ppm}
aloft: {O3: 0.0990 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [3.073, 3.235, 3.547, 0.481, 0.512, 0.477, 0.505, 0.519, 0.563, 0.624]}
  ISOP: {unit: mmol/m^2/h, values: [0.0047, 0.0093, 0.0299, 0.0312, 0.0344, 0.0347, 0.0338, 0.0328, 0.0309, 0.0261]}
  APIN: {unit: mmol/m^2/h, values: [0.0011, 0.0014, 0.0019, 0.0019, 0.0020, 0.0020, 0.0020, 0.0020, 0.0020, 0.0018]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0047, 0.0048, 0.0052, 0.0053, 0.0052, 0.0051, 0.0050, 0.0045]}
