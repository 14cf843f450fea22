# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: Thresholds between the NOx-limited and the VOC-limited regime
source: {report: chen-2017, table: 4-1}
text_columns: [NOx-limited]
unit: "1"
row_units: {NOy: ppb}
