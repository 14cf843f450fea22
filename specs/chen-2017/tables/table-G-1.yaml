# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: How lumped SAPRC-99 emissions are split into compounds
source: {report: chen-2017, table: G-1}
note: >-
  The scan has lost the fourteen names from MVK to OXYLENE. They are restored from the table's alphabetical order, and
  Table G-2 bears each out. The shares of ARO1 sum to 0.796; the rest is presumably benzene, which has no row.
text_columns: [lump]
unit: "1"
