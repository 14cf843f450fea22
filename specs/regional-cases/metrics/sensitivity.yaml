# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: A day's hourly sensitivities
inputs: {day: "1", hours: h}
where:
  A: {table: sens_A, exact: true}
  B: {table: sens_B, exact: true}
formula: episode_day(stack("species", ["A", "B"], A, B), day, hours)
unit: ppb
