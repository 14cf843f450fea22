# yaml-language-server: $schema=../../schemas/analysis.json
format: 1
kind: analysis
title: The EBIR scale, which the report defines and does not compute
source: {report: carter-1994, section: Adjusted NOx Scenarios}
command: scale
scenarios: cities
nox: ebir
by: compound
per: gram
