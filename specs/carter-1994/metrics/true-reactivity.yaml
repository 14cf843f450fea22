# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The incremental reactivity of each model species, as the derivative of peak ozone
source: {report: carter-1994, section: Reactivity Calculation Methods}
inputs: {scenarios: scenarios, nox_input: mmol/m^2}
formula: ozone_derivative(scenarios, nox_input)
unit: mol/mol
