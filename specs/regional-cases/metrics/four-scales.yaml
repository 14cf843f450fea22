# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: A day's scales by the four methods
inputs: {day: "1", hours: h}
where:
  base_for_voc: {spec: carter-2002/base-for-voc}
  voc_for_base: {spec: carter-2002/voc-for-base}
  mir_cell: {spec: carter-2002/mir-cell}
  moir_cell: {spec: carter-2002/moir-cell}
  cell_ratio: {spec: carter-2002/cell-ratio}
  impact: impacts(day, hours)
  base: base_of(impact)
  mir: cell_ratio(impact, base, mir_cell(base))
  moir: cell_ratio(impact, base, moir_cell(at(highest(day, hours), base)))
formula: >-
  stack("method", ["base-for-voc", "voc-for-base", "mir", "moir"],
  base_for_voc(impact, base), voc_for_base(impact, base), mir, moir)
unit: molC/mol
