# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Emissions of the compounds by sector, and their median NIR
source: {report: chen-2017, table: G-2}
note: >-
  The scan garbles the header; the sectors are in the order of Table 4-2. The emissions are not those of Table 4-2:
  they are thousands to millions of times smaller, by no common factor.
unit: kmol/day
column_units: {NIR50: mol/mol}
count: 640
