# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The four scales
golden: scales
inputs:
  one: quantity("1 h")
  eight: quantity("8 h")
checks:
  - rows: {ties-1h-A: A, ties-1h-B: B}
    formula: rename(four_scales(1, one), species="case")
  - rows: {ties-8h-A: A, ties-8h-B: B}
    formula: rename(four_scales(1, eight), species="case")
  - rows: {midnight-1h-A: A, midnight-1h-B: B}
    formula: rename(four_scales(2, one), species="case")
  - rows: {midnight-8h-A: A, midnight-8h-B: B}
    formula: rename(four_scales(2, eight), species="case")
  - rows: {threshold-1h-A: A, threshold-1h-B: B}
    formula: rename(four_scales(4, one), species="case")
  - rows: {threshold-8h-A: A, threshold-8h-B: B}
    formula: rename(four_scales(4, eight), species="case")
  - rows: {last-1h-A: A, last-1h-B: B}
    formula: rename(four_scales(5, one), species="case")
