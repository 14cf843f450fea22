# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Uncertainty of the MIRs
source: {report: chen-2017, table: 3-3}
golden: table-3-3
checks:
  - not_recomputable: The random draws are not published, and the mixture of Table C-1 is damaged.
