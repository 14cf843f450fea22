# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Grams of ozone for each gram emitted
source: {report: carter-1989, table: 1}
inputs: {reactivity: mol/molC, carbons: carbon, molar_mass: g/mol}
formula: reactivity * carbons * quantity("47.997 g/mol") / molar_mass
unit: g/g
