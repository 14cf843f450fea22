# yaml-language-server: $schema=../../schemas/metric.json
format: 1
kind: metric
title: Emissions of compounds, from those of the lumped species that hold them
source: {report: chen-2017, table: G-1}
note: "`lump` is a text column that names each compound's lumped species."
inputs: {lumped: any, lump: any, share: "1"}
formula: share * lookup(lumped, lump, "species")
unit: any
