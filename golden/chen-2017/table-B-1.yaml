# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Percentiles of the normalised incremental reactivity over the grid cells
source: {report: chen-2017, table: B-1}
note: Per mole, relative to a mole of the anthropogenic mixture. The names are those of Table A-1. Toluene has no row.
text_columns: [name]
unit: mol/mol
count: 325
