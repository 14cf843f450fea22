# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Ozone formed for each mole added
source: {report: carter-1994, section: Reactivity Calculation Methods}
inputs: {ozone_change: ppm, added: mmol/m^2, tracer: ppm*m^2/mmol}
formula: ozone_change / (added * tracer)
unit: mol/mol
