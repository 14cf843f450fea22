# yaml-language-server: $schema=../../schemas/analysis.json
format: 1
kind: analysis
title: The uncertainty of the averaged scenario's MIR values, by the method of chen-2017
source: {report: chen-2017, section: 3.2.2}
command: uncertainty
scenarios: AVG
nox: mir
runs: 500
spreads: {aloft-ozone: 50 %, mixing-height: 20 %, rog: 30 %, nox: 30 %}
singly: true
