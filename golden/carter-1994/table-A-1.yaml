# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Adjusted NOx inputs of the averaged scenario
source: {report: carter-1994, table: A-1}
note: The rest of Table A-1 is the input of scenario AVG.
unit: mmol/m^2
count: 3
