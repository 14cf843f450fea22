# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Ozone formed for each carbon emitted
source: {report: carter-1989, equation: IV}
inputs: {kinetic: "1", mechanistic: mol/molC}
formula: kinetic * mechanistic
unit: mol/molC
