# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: The base ROG mixture, as species of the fixed-parameter SAPRC-99
source: {report: carter-2002, table: 2}
note: INERT is unreactive.
unit: mol/molC
amounts:
  ALK1: 9.36e-3
  ALK2: 1.83e-2
  ALK3: 4.34e-2
  ALK4: 3.67e-2
  ALK5: 3.56e-2
  ETHENE: 2.02e-2
  OLE1: 1.16e-2
  OLE2: 7.59e-3
  ISOPRENE: 3.77e-4
  TRP1: 7.23e-4
  ARO1: 1.29e-2
  ARO2: 7.55e-3
  PHEN: 5.27e-4
  CRES: 3.65e-4
  HCHO: 9.75e-3
  CCHO: 2.16e-3
  RCHO: 1.60e-3
  BALD: 7.68e-5
  ACET: 4.66e-3
  MEK: 2.84e-3
  PROD2: 1.72e-3
  MEOH: 5.17e-3
  INERT: 6.11e-3
  GLY: 1.06e-4
  MGLY: 7.28e-5
  BACL: 2.79e-6
  METHACRO: 1.13e-3
  ISO-PROD: 7.83e-5
  MVK: 6.76e-7
