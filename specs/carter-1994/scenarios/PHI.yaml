# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Philadelphia, PA, 29 July 1988
source: {report: carter-1994, table: A-2}
extends: carter-1994/common
latitude: 39.96 deg
declination: 18.70 deg
solar_offset: -67.15 min
mixing_height: {unit: m, values: [250, 557, 863, 1170, 1476, 1584, 1692, 1800, 1800, 1800, 1800]}
temperature: {unit: K, values: [297.0, 299.0, 300.0, 302.0, 303.0, 304.0, 306.0, 306.0, 306.0, 306.0, 305.0]}
water: {unit: ppm, values: [2.933e4, 3.039e4, 2.943e4, 2.952e4, 2.918e4, 2.870e4, 2.967e4, 2.967e4, 2.967e4, 2.967e4, 2.851e4]}
rog:
  total: 19.01 mmolC/m^2
  initial: 25.12 %
  hourly: [0.1580, 0.1649, 0.1613, 0.0579, 0.0589, 0.0586, 0.0213, 0.0216, 0.0226, 0.0238]
nox:
  total: 3.07 mmol/m^2
  initial: 24.13 %
  hourly: [0.1512, 0.1496, 0.1418, 0.0627, 0.0644, 0.0617, 0.0306, 0.0307, 0.0323, 0.0336]
initial: {CO: 1.300 ppm}
aloft: {O3: 0.0530 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [2.816, 2.813, 2.828, 0.974, 1.037, 1.021, 0.508, 0.521, 0.563, 0.618]}
  ISOP: {unit: mmol/m^2/h, values: [0.0017, 0.0022, 0.0038, 0.0048, 0.0060, 0.0086, 0.0101, 0.0099, 0.0095, 0.0079]}
  APIN: {unit: mmol/m^2/h, values: [0.0009, 0.0009, 0.0010, 0.0011, 0.0012, 0.0014, 0.0018, 0.0018, 0.0018, 0.0018]}
  UNKN: {unit: mmol/m^2/h, values: [0.0001, 0.0001, 0.0001, 0.0006, 0.0007, 0.0007, 0.0041, 0.0041, 0.0040, 0.0036]}
