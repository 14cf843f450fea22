# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The adjusted NOx levels
source: {report: carter-1994, table: 7}
golden: table-7
inputs:
  cities: {spec: cities}
  base: {field: nox.total, of: cities}
tolerance:
  relative: 2 %
  reason: The report finds its levels to 1 %, on flat maxima, and its photolysis fits are not printed.
checks:
  - {columns: base, formula: base}
  - {columns: MIR, formula: mir_nox(cities)}
  - {columns: MOIR, formula: moir_nox(cities)}
  - {columns: EBIR, formula: ebir_nox(cities)}
  - columns: [SAPRC90-MIR, SAPRC90-MOIR, SAPRC90-EBIR]
    not_recomputable: The report does not print the SAPRC-90 mechanism.
