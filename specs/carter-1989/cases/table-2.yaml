# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Per gram and per mile, from Table 1 and the appendix totals
source: {report: carter-1989, table: 2}
golden: table-2
inputs:
  emitted: {table: table-2, columns: emitted}
  printed: {table: table-2, columns: [emitted, carbon-per-mile, ozone-per-mile]}
  total: {table: table-2, columns: total}
  origin: {table: table-2, columns: origin}
  co: {table: table-1, rows: CO, columns: {carbon-reacted: carbon, per-gram: ozone}}
  methane: {table: table-1, rows: METHANE, columns: {carbon-reacted: carbon, per-gram: ozone}}
  a1: {table: table-A-1, rows: total, columns: [carbon, ozone]}
  a2: {table: table-A-2, rows: total, columns: [carbon, ozone]}
  a3: {table: table-A-3, rows: total, columns: [carbon, ozone]}
  a4: {table: table-A-4, rows: total, columns: [carbon, ozone]}
  a5: {table: table-A-5, rows: total, columns: [carbon, ozone]}
  a6: {table: table-A-6, rows: total, columns: [carbon, ozone]}
  a7: {table: table-A-7, rows: total, columns: [carbon, ozone]}
  a8: {table: table-A-8, rows: total, columns: [carbon, ozone]}
  a9: {table: table-A-9, rows: total, columns: [carbon, ozone]}
  a10: {table: table-A-10, rows: total, columns: [carbon, ozone]}
  a11: {table: table-A-11, rows: total, columns: [carbon, ozone]}
  a12: {table: table-A-12, rows: total, columns: [carbon, ozone]}
  origins: >-
    stack("origin", ["CO", "METHANE", "A-1", "A-2", "A-3", "A-4", "A-5", "A-6",
    "A-7", "A-8", "A-9", "A-10", "A-11", "A-12"], co, methane, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12)
  per_gram: lookup(origins, origin, "origin")
checks:
  - rows: [Indolene-total, E95-total, E85-total, M85-total, M100-total, LPG-total, CNG-total]
    formula: sum_by(printed, total, "source")
  - {columns: {carbon-per-gram: carbon, ozone-per-gram: ozone}, formula: per_gram}
  - {columns: {carbon-per-mile: carbon, ozone-per-mile: ozone}, formula: 'per_mile(emitted, per_gram)'}
