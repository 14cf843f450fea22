# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Eligible cells and defined values
golden: counts
inputs:
  one: quantity("1 h")
  eight: quantity("8 h")
checks:
  - {rows: ties-1h, formula: "tally(1, one)"}
  - {rows: ties-8h, formula: "tally(1, eight)"}
  - {rows: midnight-1h, formula: "tally(2, one)"}
  - {rows: midnight-8h, formula: "tally(2, eight)"}
  - {rows: none-1h, formula: "tally(3, one)"}
  - {rows: none-8h, formula: "tally(3, eight)"}
  - {rows: threshold-1h, formula: "tally(4, one)"}
  - {rows: threshold-8h, formula: "tally(4, eight)"}
  - {rows: last-1h, formula: "tally(5, one)"}
