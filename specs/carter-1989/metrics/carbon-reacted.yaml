# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Grams of carbon that react for each gram emitted
source: {report: carter-1989, table: 1}
inputs: {kinetic: "1", carbons: carbon, molar_mass: g/mol}
formula: kinetic * carbons * quantity("12.011 g/molC") / molar_mass
unit: g/g
