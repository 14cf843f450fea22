# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The share of a compound that reacts
source: {report: carter-1989, equation: VI}
repairs:
  - where: equations V and VI
    printed: factor / (1 - exp(-kOH * INTOH))
    used: factor * (1 - exp(-kOH * INTOH)), at most 1
    evidence: The quotient is never below 1, and a share is never above it. The product gives Table 1.
inputs: {k_oh: 1/ppm/min, integrated_oh: ppt*min, correction: "1"}
formula: minimum(1, correction * (1 - exp(-k_oh * integrated_oh)))
unit: "1"
