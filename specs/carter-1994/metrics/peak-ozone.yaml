# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The highest ozone of the day
source: {report: carter-1994, section: Reactivity Calculation Methods}
inputs: {scenarios: scenarios, nox_input: mmol/m^2}
formula: ozone(scenarios, nox_input)
unit: ppb
