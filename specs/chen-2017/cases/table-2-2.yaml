# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Model performance
source: {report: chen-2017, table: 2-2}
golden: table-2-2
checks:
  - not_recomputable: The modelled and observed columns are shown only as maps.
