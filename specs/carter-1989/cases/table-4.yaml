# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The appendix totals, and ratios to Indolene
source: {report: carter-1989, table: 4}
golden: table-4
inputs:
  a1: {table: table-A-1, rows: total, columns: ozone}
  a2: {table: table-A-2, rows: total, columns: ozone}
  a3: {table: table-A-3, rows: total, columns: ozone}
  a4: {table: table-A-4, rows: total, columns: ozone}
  a5: {table: table-A-5, rows: total, columns: ozone}
  a6: {table: table-A-6, rows: total, columns: ozone}
  a7: {table: table-A-7, rows: total, columns: ozone}
  absolute: {table: table-4, rows: [maximum, MD-E-6, MD-A-5, EK1-A-6, EK1-A-10, EK1-A-16]}
checks:
  - rows: maximum
    formula: stack("fuel", ["Indolene", "E95", "E85", "M85", "M100", "LPG", "CNG"], a1, a2, a3, a4, a5, a6, a7)
  - rows: [MD-E-6, MD-A-5, EK1-A-6, EK1-A-10, EK1-A-16]
    not_recomputable: They come from model runs whose mechanism and scenarios the report does not print.
  - rows:
      maximum-relative: maximum
      MD-E-6-relative: MD-E-6
      MD-A-5-relative: MD-A-5
      EK1-A-6-relative: EK1-A-6
      EK1-A-10-relative: EK1-A-10
      EK1-A-16-relative: EK1-A-16
    formula: relative_to_gasoline(absolute)
