# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The NOx input that gives the most ozone
source: {report: carter-1994, section: Adjusted NOx Scenarios}
inputs: {scenarios: scenarios}
formula: nox_level(scenarios, "moir")
unit: mmol/m^2
