# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Nanjing, the mean day of August 2013
source: {report: chen-2017, section: Appendix C}
note: >-
  Table C-3, with the hourly shares 60 times its rates and the initial ones by equations C-4 and C-6. The thesis ran
  it with SAPRC-07, which --mechanism selects. It does not print the following, so they are assumed: the sun of
  16 August in China Standard Time; the weather of 17:00 for the last hour; and the background of Carter's averaged
  scenario, which in his SAPRC-07 files has no methane aloft.
extends: carter-1994/common
base_mixture: Nanjing-rog
latitude: 32.0617 deg
declination: 13.7 deg
solar_offset: -9 min
mixing_height: {unit: m, values: [335.8, 526.9, 844.2, 1106, 1361, 1538, 1657, 1689, 1647, 1450, 1450]}
temperature: {unit: K, values: [302.1, 303.8, 304.9, 305.9, 306.7, 307.2, 307.6, 307.7, 307.6, 307.4, 307.4]}
water: {unit: ppm, values: [31470, 32010, 31620, 31140, 30730, 30380, 30080, 29880, 29780, 30040, 30040]}
rog:
  total: 4.055 mmolC/m^2
  initial: 0.33412
  hourly: [0.05088, 0.0696, 0.0666, 0.069, 0.0678, 0.0678, 0.0666, 0.0672, 0.0678, 0.0726]
nox:
  total: 0.993 mmol/m^2
  initial: 0.1504
  hourly: [0.0702, 0.087, 0.087, 0.0846, 0.0822, 0.0876, 0.0882, 0.0894, 0.0876, 0.0858]
initial: {CO: 2.028 ppm}
aloft: {O3: 0.0482 ppm, CO: 0.500 ppm, CH4: 0 ppm}
emissions:
  CO:
    unit: mmol/m^2/min
    values: [9.56e-03, 1.28e-02, 1.25e-02, 1.30e-02, 1.29e-02, 1.29e-02, 1.26e-02, 1.26e-02, 1.27e-02, 1.37e-02]
  ISOP:
    unit: mmol/m^2/min
    values: [1.34e-03, 2.00e-03, 2.57e-03, 2.99e-03, 3.24e-03, 3.25e-03, 3.14e-03, 2.77e-03, 2.26e-03, 1.61e-03]
  APIN:
    unit: mmol/m^2/min
    values: [1.84e-04, 2.41e-04, 2.90e-04, 3.27e-04, 3.49e-04, 3.53e-04, 3.47e-04, 3.21e-04, 2.84e-04, 2.36e-04]
  UNKN:
    unit: mmol/m^2/min
    values: [9.39e-04, 1.24e-03, 1.49e-03, 1.68e-03, 1.79e-03, 1.80e-03, 1.76e-03, 1.62e-03, 1.42e-03, 1.17e-03]
