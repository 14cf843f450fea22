# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Reactivity and share of the ozone formation potential, by sector
source: {report: chen-2017, table: 4-3}
column_units: {SSNIR: mol/mol, SNOP-NIR: "%", SSMIR: g/g, SNOP-MIR: "%"}
count: 28
