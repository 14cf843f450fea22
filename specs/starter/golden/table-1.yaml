# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: Atlanta's inputs and peak ozone
source: {report: carter-1994, table: 4}
column_units: {ROG: mmolC/m^2, NOx: mmol/m^2, ratio: molC/mol, ozone: ppb}
given_columns: [ROG, NOx]
count: 2
