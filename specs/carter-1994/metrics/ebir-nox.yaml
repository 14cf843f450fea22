# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The NOx input at which cutting ROG and cutting NOx help equally
source: {report: carter-1994, section: Adjusted NOx Scenarios}
inputs: {scenarios: scenarios}
formula: nox_level(scenarios, "ebir")
unit: mmol/m^2
