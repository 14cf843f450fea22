# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: SAPRC-07 MIR for Nanjing (Chen 2017)
source: {report: chen-2017, table: 3-4}
basis: >-
  Maximum incremental reactivity in a box model of Nanjing, for the sixteen compounds that the thesis prints.
  It prints and uses them as g/g, but a recomputation shows them to be mol/mol (docs/how-to/saprc07.md).
unit: g/g
table: table-3-4
column: MIR
names: name
