# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: CNG, exhaust NMHC, from its weights and Table 1
source: {report: carter-1989, table: A-7}
golden: table-A-7
inputs:
  printed: {table: table-A-7}
  subtotal: {table: table-A-7, columns: subtotal}
  weight: {table: table-A-7, columns: weight}
checks:
  - rows: [total-alkanes, total-alkenes, total-aromatics, total-carbonyls]
    formula: sum_by(printed, subtotal, "compound")
  - {rows: total, formula: 'sum(contributions(weight), "compound")'}
  - {columns: [carbon, ozone], formula: contributions(weight)}
  - {columns: {carbon-share: carbon, ozone-share: ozone}, formula: shares(contributions(weight))}
