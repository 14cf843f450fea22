# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Ozone formation potentials of sixteen compounds in Nanjing
source: {report: chen-2017, table: 3-4}
note: The names are those of Table A-1.
text_columns: [name]
given_columns: [carbons, concentration, emission]
unit: g/g
column_units: {carbons: carbon, concentration: ppb, emission: kmol/day}
count: 48
