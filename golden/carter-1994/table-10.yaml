# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Incremental reactivities in each MIR scenario
source: {report: carter-1994, table: 10}
note: Species are per mole, and the base mixture per carbon, whatever the printed title says.
columns: species
unit: mol/mol
column_units: {B.ROG: mol/molC}
count: 533
