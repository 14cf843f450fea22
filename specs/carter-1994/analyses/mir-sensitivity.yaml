# yaml-language-server: $schema=../../schemas/analysis.json
format: 1
kind: analysis
title: What controls the averaged scenario's MIR values
source: {report: carter-1994, section: Adjusted NOx Scenarios}
command: sensitivity
scenarios: AVG
nox: mir
