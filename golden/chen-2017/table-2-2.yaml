# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: Model performance for the columns of NO2 and formaldehyde
source: {report: chen-2017, table: 2-2}
unit: "1"
count: 8
