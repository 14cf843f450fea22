# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Maximum reactivities of the compounds
source: {report: carter-1989, table: 1}
note: >-
  Rows have the report's model species as ids. Names are as printed, without footnote letters, and some mislead:
  every -OLE1 row is a terminal alkene, though most say "Alkanes", and every -OLE2 row is an internal one.
text_columns: [name]
given_columns: [carbons, molar-mass, kOH]
column_units:
  carbons: carbon
  molar-mass: g/mol
  kOH: 1/ppb/min
  kinetic: "1"
  mechanistic: mol/molC
  per-carbon: mol/molC
  carbon-reacted: g/g
  per-gram: g/g
count: 770
