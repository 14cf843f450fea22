# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Indolene, evaporative NMHC, from its weights and Table 1
source: {report: carter-1989, table: A-8}
golden: table-A-8
inputs:
  printed: {table: table-A-8}
  subtotal: {table: table-A-8, columns: subtotal}
  weight: {table: table-A-8, columns: weight}
checks:
  - rows: [total-alkanes, total-alkenes, total-aromatics]
    formula: sum_by(printed, subtotal, "compound")
  - {rows: total, formula: 'sum(contributions(weight), "compound")'}
  - {columns: [carbon, ozone], formula: contributions(weight)}
  - {columns: {carbon-share: carbon, ozone-share: ozone}, formula: shares(contributions(weight))}
