# yaml-language-server: $schema=../../schemas/analysis.json
format: 1
kind: analysis
title: The averaged scenario's day at its MIR level
source: {report: carter-1994, section: Adjusted NOx Scenarios}
command: simulate
scenarios: AVG
nox: mir
species: [O3, NO, NO2, HNO3, PAN, OH]
