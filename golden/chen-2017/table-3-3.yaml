# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Relative uncertainty of the MIRs in Nanjing, by uncertain input
source: {report: chen-2017, table: 3-3}
unit: "%"
count: 330
