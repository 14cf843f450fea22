# yaml-language-server: $schema=../schemas/invariants.json
format: 1
kind: invariants
title: What must hold for Carbon Bond IV in any of these scenarios
source: {report: carter-1994}
scenarios: [AVG, cities]
properties:
  - inert-tracer
  - atoms-conserved
  - non-negative
  - units-irrelevant
  - order-irrelevant
  - mixtures-add-up
  - listing-irrelevant
  - later-days-irrelevant
  - routes-agree
  - nox-levels-ordered
  - solvers-agree
  - adjoint-agrees
