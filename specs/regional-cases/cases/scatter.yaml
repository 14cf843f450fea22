# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The scatter
golden: scatter
inputs:
  one: quantity("1 h")
  eight: quantity("8 h")
checks:
  - rows: {ties-1h-A: A, ties-1h-B: B}
    formula: rename(scatter_of(1, one), species="case")
  - rows: {midnight-8h-A: A, midnight-8h-B: B}
    formula: rename(scatter_of(2, eight), species="case")
