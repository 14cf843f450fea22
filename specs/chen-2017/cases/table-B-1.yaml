# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Normalised incremental reactivities
source: {report: chen-2017, table: B-1}
golden: table-B-1
checks:
  - not_recomputable: They come from runs of a regional model whose inputs are not published.
