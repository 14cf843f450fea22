# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: The ROG aloft, as Carbon Bond species
source: {report: carter-1994, table: 8}
mechanism: mechanism
detail: aloft-compounds
unit: mol/molC
amounts:
  PAR: 0.48392
  ETH: 0.01555
  OLE: 0.00270
  TOL: 0.00614
  XYL: 0.00372
  HCHO: 0.074862
  ALD2: 0.010754
  ISOP: 0.00363
repairs:
  - {where: HCHO, printed: "0.74862", used: "0.074862", evidence: Tables 2 and 6 give a tenth of the printed value.}
  - {where: ALD2, printed: "0.10754", used: "0.010754", evidence: Tables 2 and 6 give a tenth of the printed value.}
