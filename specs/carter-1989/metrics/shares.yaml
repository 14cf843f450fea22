# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Each compound's share of a mixture's total
source: {report: carter-1989, section: Appendix}
inputs: {parts: any}
formula: parts / sum(parts, "compound")
unit: "1"
