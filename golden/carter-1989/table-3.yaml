# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Reactivities relative to Indolene
source: {report: carter-1989, table: 3}
columns: fuel
unit: "1"
count: 42
