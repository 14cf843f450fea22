# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The mixtures as Carbon Bond species, from Tables 2, 5 and 6
source: {report: carter-1994, table: 8}
golden: table-8
inputs:
  compounds: {spec: compounds}
  per_carbon: drop(assignments(compounds), species="INERT") / carbons(compounds)
  base: {field: amounts, of: base-compounds, over: compound}
  aloft: {field: amounts, of: aloft-compounds, over: compound}
checks:
  - {columns: base, partial: true, formula: 'sum(base * at(per_carbon, base), "compound")'}
  - {columns: aloft, partial: true, formula: 'sum(aloft * at(per_carbon, aloft), "compound")'}
