# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: The 34 cities
source: {report: chen-2017, table: D-1}
unit: degree
