# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: The base ROG mixture in three mechanisms
source: {report: carter-2002, table: 2}
note: >-
  The three lists are joined by species name. The scan has "1/.14" and "1/.13" for 17.14 and 17.13; the note's text
  gives 18.21 for the same mass.
unit: mol/molC
row_units: {mass-assigned: "%", mass-per-carbon: g/molC, carbons-per-mole: molC/mol}
count: 77
