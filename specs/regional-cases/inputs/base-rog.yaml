# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: Half of the carbon as A, which has 2 carbons, and half as B, which has 4
unit: mol/molC
amounts: {A: 0.25, B: 0.125}
