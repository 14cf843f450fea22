# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The mean reactivity of a source's emissions (SSNIR or SSMIR)
source: {report: chen-2017, equation: 4-13}
inputs: {emission: any, reactivity: any}
formula: sum(emission * reactivity, "compound") / sum(emission, "compound")
unit: any
