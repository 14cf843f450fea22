# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The share of a VOC that reacts within the day
source: {report: carter-1994, section: Reactivity Calculation Methods}
note: OLE and ISOP have no counter. Table 9 shows that they were taken to react completely.
inputs: {scenarios: scenarios, nox_input: mmol/m^2}
where:
  counters: {spec: counters}
  left: final_counters(scenarios, nox_input, counters, "T_") / final_tracer(scenarios)
formula: at(1 - left, carbons(scenarios), default=1)
unit: "1"
