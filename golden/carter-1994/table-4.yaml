# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: The base case scenarios
source: {report: carter-1994, table: 4}
text_columns: [city, date]
column_units:
  peak-ozone: ppb
  ROG-to-NOx: molC/mol
  NOx-to-MOIR-NOx: "1"
  final-height: m
  ROG: mmolC/m^2
  ROG-emitted: "%"
  NOx: mmol/m^2
  NOx-emitted: "%"
  aloft-ozone: ppb
count: 360
