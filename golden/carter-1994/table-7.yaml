# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: NOx inputs of the base case and the adjusted scenarios
source: {report: carter-1994, table: 7}
unit: mmol/m^2
count: 273
