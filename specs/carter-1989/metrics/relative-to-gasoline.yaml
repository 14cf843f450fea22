# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: A fuel's value over that of Indolene, the standard gasoline
source: {report: carter-1989, table: 3}
inputs: {value: any}
formula: value / pick(value, fuel="Indolene")
unit: "1"
