# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: The oxygenates of the base mixture in Nanjing
source: {report: chen-2017, table: C-2}
note: The column carbons is added.
column_units: {carbons: carbon, fraction: ppm/ppmC}
