# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: When the maxima start
golden: peak-hours
inputs:
  one: quantity("1 h")
  eight: quantity("8 h")
checks:
  - {rows: ties-1h, formula: "start(1, one)"}
  - {rows: ties-8h, formula: "start(1, eight)"}
  - {rows: midnight-1h, formula: "start(2, one)"}
  - {rows: midnight-8h, formula: "start(2, eight)"}
  - {rows: none-1h, formula: "start(3, one)"}
  - {rows: none-8h, formula: "start(3, eight)"}
  - {rows: threshold-1h, formula: "start(4, one)"}
  - {rows: threshold-8h, formula: "start(4, eight)"}
  - {rows: last-1h, formula: "start(5, one)"}
