# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The ratio of the ROG input to the NOx input
inputs: {rog: mmolC/m^2, nox: mmol/m^2}
formula: rog / nox
unit: molC/mol
