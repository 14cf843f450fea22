# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: A sector's share of the ozone formation potential (SNOP)
source: {report: chen-2017, equation: 4-15}
note: "`reactivity` is each sector's mean, as in equations 4-14 and 4-17."
inputs: {emission: any, reactivity: any}
where:
  potential: sum(emission, "compound") * reactivity
formula: potential / sum(potential, "sector")
unit: "1"
