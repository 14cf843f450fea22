# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: Aloft ROG mixture, by compound
source: {report: carter-1994, table: 6}
compounds: compounds
unit: ppbC/ppmC
amounts:
  ETHANE: 230.62
  PROPANE: 152.92
  N-C4: 100.10
  N-C5: 37.94
  N-C6: 12.94
  N-C8: 3.00
  2-ME-C3: 53.71
  2-ME-C4: 61.57
  2-ME-C5: 15.59
  3-ME-C5: 8.46
  23-DM-C4: 3.65
  CYCC5: 12.17
  CYCC6: 2.87
  BR-C7: 19.19
  BR-C8: 7.71
  CYC-C6: 5.48
  ETHENE: 31.10
  PROPENE: 8.09
  ISOPRENE: 18.17
  BENZENE: 26.04
  TOLUENE: 36.37
  C2-BENZ: 7.52
  O-XYLENE: 17.39
  P-XYLENE: 6.17
  M-XYLENE: 6.17
  ACETYLEN: 18.67
  FORMALD: 74.86
  ACETALD: 21.51
