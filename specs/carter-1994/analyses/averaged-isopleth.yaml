# yaml-language-server: $schema=../../schemas/analysis.json
format: 1
kind: analysis
title: The isopleths of the averaged scenario
source: {report: carter-1994, section: Adjusted NOx Scenarios}
command: isopleth
scenarios: AVG
points: 81
