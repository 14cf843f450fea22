# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Averaged conditions
source: {report: carter-1994, table: A-1}
note: >-
  The hourly rows are as printed. They are not quite the means of the 39 cities, and with the
  initial shares they sum to 1.0066 (ROG) and 1.0069 (NOx).
extends: carter-1994/common
latitude: 36.22 deg
declination: 16.50 deg
solar_offset: -75.81 min
mixing_height: {unit: m, values: [293, 596, 899, 1201, 1503, 1610, 1716, 1823, 1823, 1823, 1823]}
temperature: {unit: K, values: [295.5, 297.7, 299.9, 301.8, 303.3, 304.5, 305.6, 305.8, 306.1, 305.9, 305.0]}
water: {unit: ppm, values: [1.994e4, 2.040e4, 2.059e4, 2.036e4, 2.029e4, 1.991e4, 1.888e4, 1.854e4, 1.899e4, 1.997e4, 2.033e4]}
rog:
  total: 15.38 mmolC/m^2
  initial: 60.36 %
  hourly: [0.0731, 0.0683, 0.0601, 0.0433, 0.0313, 0.0293, 0.0267, 0.0230, 0.0232, 0.0247]
nox:
  total: 2.34 mmol/m^2
  initial: 45.67 %
  hourly: [0.0929, 0.0872, 0.0749, 0.0585, 0.0459, 0.0419, 0.0404, 0.0365, 0.0359, 0.0361]
initial: {CO: 2.028 ppm}
aloft: {O3: 0.0704 ppm, CO: 0.500 ppm}
emissions:
  CO: {unit: mmol/m^2/h, values: [1.5408, 1.4238, 1.2324, 0.8982, 0.5115, 0.4688, 0.4376, 0.3868, 0.3999, 0.4332]}
  ISOP: {unit: mmol/m^2/h, values: [0.0023, 0.0047, 0.0080, 0.0101, 0.0120, 0.0129, 0.0131, 0.0134, 0.0122, 0.0099]}
  APIN: {unit: mmol/m^2/h, values: [0.0010, 0.0012, 0.0013, 0.0014, 0.0016, 0.0017, 0.0018, 0.0019, 0.0019, 0.0018]}
  UNKN: {unit: mmol/m^2/h, values: [0.0008, 0.0011, 0.0016, 0.0019, 0.0022, 0.0024, 0.0029, 0.0032, 0.0031, 0.0028]}
