# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: How many cells are eligible, and how many values are defined
inputs: {day: "1", hours: h}
formula: stack("column", ["eligible", "defined"], sum(eligible(day, hours)), count(four_scales(day, hours)))
unit: "1"
