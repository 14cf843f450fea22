# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Each compound's part in the carbon reacted and the ozone from a gram of a mixture
source: {report: carter-1989, equation: VIII}
note: "`weight` is the mass fraction by compound of Table 1. Summed over compounds, the result is the mixture's own."
inputs: {weight: g/g}
where:
  scale: {table: table-1, columns: {carbon-reacted: carbon, per-gram: ozone}}
formula: weight * at(scale, weight)
unit: g/g
