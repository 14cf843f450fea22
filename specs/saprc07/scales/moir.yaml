# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: SAPRC-07 MOIR, computed by ozref (not the regulatory values)
basis: >-
  Maximum ozone incremental reactivity, as ozone yield with SAPRC-07, the mean of 39 US city scenarios.
  Computed by ozref. These are not the regulatory values.
extends: mir
column: MOIR
