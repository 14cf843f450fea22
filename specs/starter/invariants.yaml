# yaml-language-server: $schema=../schemas/invariants.json
format: 1
kind: invariants
scenarios: atlanta
properties: [inert-tracer, atoms-conserved, mixtures-add-up]
examples: 5
