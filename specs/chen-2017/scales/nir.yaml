# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: Median NIR over China (Chen 2017)
source: {report: chen-2017, table: B-1}
basis: The median over grid cells of the reactivity in CMAQ, per mole, relative to the anthropogenic mixture.
unit: relative
per: mol
table: table-B-1
column: NIR50
names: name
entries:
  CYCC7: {formula: C7H14, group: alkanes, covers: [108-87-2], note: Methylcyclohexane.}
  RCHO: {cas: 123-38-6, formula: C3H6O}
