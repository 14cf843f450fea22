# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: The base ROG mixture, as Carbon Bond IV species
source: {report: carter-2002, table: 2}
note: UNR is unreactive carbon.
unit: mol/molC
amounts:
  PAR: 5.47e-1
  OLE: 2.01e-2
  TOL: 1.25e-2
  XYL: 7.55e-3
  HCHO: 1.04e-2
  ALD2: 1.91e-2
  ETH: 2.09e-2
  ISOP: 3.77e-4
  MEOH: 5.17e-3
  ETOH: 2.12e-2
  MTBE: 2.39e-4
  UNR: 1.24e-1
