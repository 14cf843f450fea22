# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: A day's hourly ozone
inputs: {day: "1", hours: h}
where:
  values: {table: O3, exact: true}
formula: episode_day(values, day, hours)
unit: ppb
