# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: The base ROG mixture, as Carbon Bond species
source: {report: carter-1994, table: 8}
mechanism: mechanism
detail: base-compounds
unit: mol/molC
amounts:
  PAR: 0.59861
  ETH: 0.01410
  OLE: 0.013992
  TOL: 0.013773
  XYL: 0.017204
  HCHO: 0.010460
  ALD2: 0.025866
  ISOP: 0.00136
repairs:
  - {where: OLE, printed: "0.13992", used: "0.013992", evidence: Tables 2 and 5 give a tenth of the printed value.}
  - {where: TOL, printed: "0.13773", used: "0.013773", evidence: Tables 2 and 5 give a tenth of the printed value.}
  - {where: XYL, printed: "0.17204", used: "0.017204", evidence: Tables 2 and 5 give a tenth of the printed value.}
  - {where: HCHO, printed: "0.10460", used: "0.010460", evidence: Tables 2 and 5 give a tenth of the printed value.}
  - {where: ALD2, printed: "0.25866", used: "0.025866", evidence: Tables 2 and 5 give a tenth of the printed value.}
