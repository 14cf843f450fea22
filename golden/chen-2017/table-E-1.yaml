# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: The base mixture's MIR, and the share of hydrocarbon emissions in each hour
source: {report: chen-2017, table: E-1}
note: >-
  The scan has lost the left half of nine rows. Their cities are restored from the order of Table D-1, which the other
  25 rows follow.
unit: "1"
column_units: {MIR: g/g}
count: 329
