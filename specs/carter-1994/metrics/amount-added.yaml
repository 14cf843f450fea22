# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The addition of which 0.5 ppbC has reacted by the end of the day
source: {report: carter-1994, equation: III}
inputs: {kinetic: "1", tracer: ppm*m^2/mmol, carbon: carbon}
formula: quantity("5e-4 ppmC") / (kinetic * tracer * carbon)
unit: mmol/m^2
