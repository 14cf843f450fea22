# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Ozone formed, or carbon reacted, for each mile driven
source: {report: carter-1989, equation: VII}
note: These are the terms of the equation, one for each source.
inputs: {emitted: g/mile, per_gram: g/g}
formula: emitted * per_gram
unit: g/mile
