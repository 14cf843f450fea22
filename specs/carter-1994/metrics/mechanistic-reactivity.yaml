# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Ozone formed for each mole that reacts
source: {report: carter-1994, section: Reactivity Calculation Methods}
inputs: {incremental: mol/mol, kinetic: "1"}
formula: incremental / kinetic
unit: mol/mol
