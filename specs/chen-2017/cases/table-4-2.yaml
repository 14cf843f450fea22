# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Total VOC emissions
source: {report: chen-2017, table: 4-2}
golden: table-4-2
inputs:
  emission: {table: table-4-2}
checks:
  - rows: total-VOC
    formula: sum(drop(emission, species=["NO", "NO2"]), "species")
