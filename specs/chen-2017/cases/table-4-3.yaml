# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Sector reactivities and shares, from Tables G-2 and B-1
source: {report: chen-2017, table: 4-3}
golden: table-4-3
inputs:
  emission: {table: table-G-2, columns: [industry, transport, wildfire, residential, biogenic, other-countries, power]}
  split: {table: table-G-1, columns: share, exact: true}
  studied: at(rename(emission, column="sector"), split)
  median: {table: table-B-1, columns: NIR50}
  toluene:
    fitted: 0
    note: Table B-1 has no row for toluene. The seven SSNIR follow if it was counted in the totals with no reactivity.
  ssnir: source_reactivity(studied, at(median, split, toluene))
  ssmir: {table: table-4-3, columns: SSMIR}
checks:
  - {columns: SSNIR, formula: ssnir}
  - {columns: SNOP-NIR, formula: 'source_share(studied, ssnir)'}
  - columns: SSMIR
    not_recomputable: The mean MIRs of the 34 cities are shown only in a figure.
  # The thesis does not say which species these totals cover. All 80 come close; the 66 studied give biogenic 39 %.
  - {columns: SNOP-MIR, formula: 'source_share(rename(emission, column="sector"), ssmir)'}
