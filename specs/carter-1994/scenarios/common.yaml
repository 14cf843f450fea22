# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: What all the 1994 scenarios share
source: {report: carter-1994, section: Detailed Scenario Conditions}
partial: true
mechanism: mechanism
start: 8 h
duration: 10 h
molar_volume: 24.6268 L/mol
nox:
  initial_split: {NO: 73.5 %, NO2: 24.5 %, HONO: 2.0 %}
  emitted_split: {NO: 94.9 %, NO2: 5 %, HONO: 0.1 %}
initial: {CH4: 1.79 ppm, ISOP: 0.1 ppb, APIN: 0.1 ppb, UNKN: 0.1 ppb}
aloft: {CH4: 1.79 ppm}
aloft_rog: 30 ppbC
sources:
  anthropogenic: {rog: 100 %, nox: 100 %, emissions: {CO: 100 %}}
  biogenic: {emissions: {ISOP: 100 %, APIN: 100 %, UNKN: 100 %}}
repairs:
  - where: equation II, the zenith angle
    printed: a minus sign, with time counted from solar noon
    used: a plus sign
    evidence: As printed, the sun would be lowest at noon.
