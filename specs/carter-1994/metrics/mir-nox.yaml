# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The NOx input at which the base mixture is most reactive
source: {report: carter-1994, section: Adjusted NOx Scenarios}
note: >-
  The report maximises the reactivity that it gets from a finite addition. That moves the level up by about
  half a percent from the maximum of the derivative, where the size of the addition is worked out here.
inputs: {scenarios: scenarios}
where:
  base_rog: {spec: base-rog}
  added: mixture_added(scenarios, nox_level(scenarios, "mir"), base_rog)
formula: nox_level(scenarios, "mir", added)
unit: mmol/m^2
