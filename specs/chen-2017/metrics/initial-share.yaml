# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: The share of a day's input that is there at the start (INI.HC, INI.NOX)
source: {report: chen-2017, equation: C-4}
note: "`rate` is the share emitted per minute, in each hour. Equation C-6 is the same for NOx."
inputs: {rate: 1/min}
formula: 1 - quantity("60 min") * sum(rate, "minute")
unit: "1"
