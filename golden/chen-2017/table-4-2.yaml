# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Emissions of SAPRC-99 species on a weekday, by sector
source: {report: chen-2017, table: 4-2}
columns: sector
unit: kmol/day
given_columns: [industry, transport, wildfire, residential, biogenic, other-countries, power]
total_rows: [total-VOC]
count: 7
