# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: One value by arithmetic, and one by simulation
source: {report: carter-1994, table: 4}
golden: table-1
inputs:
  rog: {table: table-1, columns: ROG}
  nox: {table: table-1, columns: NOx}
  city: {spec: atlanta}
tolerance:
  relative: 0.6 %
  reason: The report's photolysis fits are not printed, and its inputs have three or four digits.
checks:
  - columns: ratio
    formula: rog_to_nox(rog, nox)
  - columns: ozone
    formula: ozone(city, base_nox(city))
