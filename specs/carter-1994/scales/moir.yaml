# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: Carbon Bond IV MOIR (Carter 1994)
source: {report: carter-1994, table: 13}
basis: Maximum ozone incremental reactivity, as ozone yield with Carbon Bond IV, the mean of 39 US city scenarios.
extends: mir
column: MOIR-1993
