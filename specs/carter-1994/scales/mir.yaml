# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: Carbon Bond IV MIR (Carter 1994)
source: {report: carter-1994, table: 13}
basis: Maximum incremental reactivity, as ozone yield with Carbon Bond IV, the mean of 39 US city scenarios.
note: The members of the classes are not the report's. They are common compounds whose structure fits the class's name.
unit: g/g
table: table-13
column: MIR-1993
omit:
  [CB4-CO, CB4-PAR, CB4-ETH, CB4-OLE, CB4-TOL, CB4-XYL, CB4-HCHO, CB4-ALD2, CB4-ISOP, CB4-MEOH, CB4-ETOH, CB4-MTBE]
compounds: compounds
entries:
  C5-OLE2: {covers: [627-20-3, 646-04-8, 109-68-2], note: 2-Pentenes.}
  C6-OLE1: {covers: [691-37-2, 760-20-3], note: 4-Methyl- and 3-methyl-1-pentene.}
  C6-OLE2: {covers: [7688-21-3, 4050-45-7, 592-43-8], note: 2-Hexenes.}
  C7-OLE1: {covers: [592-76-7], note: 1-Heptene.}
  C8-OLE1: {covers: [111-66-0], note: 1-Octene.}
  C9-OLE1: {covers: [124-11-8], note: 1-Nonene.}
  C10-OLE1: {covers: [872-05-9], note: 1-Decene.}
  C9-BEN2: {covers: [611-14-3, 620-14-4, 622-96-8], note: Ethyltoluenes.}
  C10-BEN1: {covers: [104-51-8, 98-06-6, 538-93-2], note: "n-Butyl-, tert-butyl- and isobutylbenzene."}
  C10-BEN2: {covers: [135-01-3, 141-93-5, 105-05-5, 99-87-6], note: Diethylbenzenes and p-cymene.}
  ME-NAPH: {covers: [90-12-0, 91-57-6], note: 1- and 2-Methylnaphthalene.}
  C4-RCHO: {covers: [123-72-8, 78-84-2], note: Butanal and 2-methylpropanal.}
  C5-RCHO: {covers: [110-62-3, 590-86-3], note: Pentanal and 3-methylbutanal.}
  C6-RCHO: {covers: [66-25-1], note: Hexanal.}
  C7-RCHO: {covers: [111-71-7], note: Heptanal.}
  C8-RCHO: {covers: [124-13-0], note: Octanal.}
  CRESOL: {covers: [95-48-7, 108-39-4, 106-44-5], note: Cresols.}
  KET5: {covers: [107-87-9, 96-22-0], note: Pentanones.}
  KET6: {covers: [591-78-6, 108-10-1], note: 2-Hexanone and methyl isobutyl ketone.}
  KET6C: {covers: [108-94-1], note: Cyclohexanone.}
