# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Kinetic and mechanistic reactivities in the averaged scenario
source: {report: carter-1994, table: 9}
unit: mol/mol
column_units: {MIR-added: mmol/m^2, MIR-ozone-change: "%", MOIR-added: mmol/m^2, MOIR-ozone-change: "%"}
count: 96
