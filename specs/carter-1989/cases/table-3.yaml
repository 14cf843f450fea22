# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Ratios of the values in Table 2
source: {report: carter-1989, table: 3}
golden: table-3
inputs:
  total:
    table: table-2
    columns: [ozone-per-mile, carbon-per-mile]
    rows: {Indolene-total: Indolene, E95-total: E95, E85-total: E85, M85-total: M85, M100-total: M100,
           LPG-total: LPG, CNG-total: CNG}
  exhaust:
    table: table-2
    columns: {ozone-per-gram: exhaust-ozone, carbon-per-gram: exhaust-carbon}
    rows: &exhaust
      {Indolene-exhaust: Indolene, E95-exhaust: E95, E85-exhaust: E85, M85-exhaust: M85, M100-exhaust: M100,
       LPG-exhaust: LPG, CNG-exhaust: CNG}
  evaporative:
    table: table-2
    columns: {ozone-per-gram: evaporative-ozone, carbon-per-gram: evaporative-carbon}
    rows: &evaporative
      {Indolene-evaporative: Indolene, E95-evaporative: E95, E85-evaporative: E85, M85-evaporative: M85,
       M100-evaporative: M100}
  exhausted: {table: table-2, columns: emitted, rows: *exhaust}
  evaporated: {table: table-2, columns: emitted, rows: *evaporative}
checks:
  - rows: [ozone-per-mile, carbon-per-mile]
    partial: true
    formula: relative_to_gasoline(rename(total, source="fuel", column="measure"))
  - rows: NMHC-per-mile
    partial: true
    formula: relative_to_gasoline(rename(exhausted + at(evaporated, exhausted, 0), source="fuel"))
  - rows: [exhaust-ozone, exhaust-carbon]
    partial: true
    formula: relative_to_gasoline(rename(exhaust, source="fuel", column="measure"))
  - rows: [evaporative-ozone, evaporative-carbon]
    partial: true
    formula: relative_to_gasoline(rename(evaporative, source="fuel", column="measure"))
  - rows: [exhaust-kOH, evaporative-kOH]
    not_recomputable: They are quoted from the Air Resources Board, whose rate constants the report does not print.
