# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: M85, evaporative NMHC, by compound
source: {report: carter-1989, table: A-11}
text_columns: [name, subtotal]
given_columns: [weight]
total_rows: [total-alkanes, total-alkenes, total-aromatics, total]
unit: "%"
column_units: {carbon: g/g, ozone: g/g}
count: 141
