# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Reactivities of the exhaust NMHC in single scenarios
source: {report: carter-1989, table: 4}
note: Rows are named by scenario (multi-day or EKMA-1), base mixture and ROG/NOx ratio.
columns: fuel
unit: g/g
count: 84
