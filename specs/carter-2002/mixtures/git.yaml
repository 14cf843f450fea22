# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: The base ROG mixture, as Georgia Tech's explicit species
source: {report: carter-2002, table: 2}
note: The groups *ALK2, *ALK4 and *CRES are shared among their members by the table's footnotes. INERT is unreactive.
unit: mol/molC
amounts:
  C2H6: 0.01226
  N_C4: 0.01858
  ETHE: 2.23e-2
  OLE1: 1.16e-2
  "2MBT": 4.56e-3
  BUTD: 1.36e-3
  ISOP: 3.77e-4
  APIN: 7.23e-4
  C6H6: 7.25e-3
  TOLU: 0.013346
  XYLM: 7.04e-3
  HCHO: 9.86e-3
  CCHO: 2.16e-3
  RCHO: 1.68e-3
  BALD: 0.001496
  ACET: 4.66e-3
  MEK: 4.56e-3
  INERT: 7.77e-3
  C2H2: 5.30e-3
  MEOH: 9.09e-3
  MTBE: 5.07e-3
  BACT: 3.71e-2
  ETOH: 2.12e-2
  ACRO: 1.21e-3
  MCPT: 0.008775
  IPNT: 0.008775
  N_C5: 0.008775
  "224P": 0.008775
