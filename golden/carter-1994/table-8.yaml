# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: The base and aloft mixtures as Carbon Bond species
source: {report: carter-1994, table: 8}
unit: mol/molC
count: 16
