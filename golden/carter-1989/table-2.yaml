# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Carbon reacted and ozone formed, by fuel
source: {report: carter-1989, table: 2}
note: The added column origin names the row of Table 1, or the appendix table, that gives the values per gram.
text_columns: [total, origin]
given_columns: [emitted]
total_rows: [Indolene-total, E95-total, E85-total, M85-total, M100-total, LPG-total, CNG-total]
unit: g/mile
column_units: {carbon-per-gram: g/g, ozone-per-gram: g/g}
count: 125
