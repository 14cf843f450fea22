# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Peak ozone and the inputs of the base case scenarios
source: {report: carter-1994, table: 4}
golden: table-4
inputs:
  cities: {spec: cities}
  averaged: {spec: AVG}
  rog: {field: rog.total, of: cities}
  rog_initial: {field: rog.initial, of: cities}
  nox: {field: nox.total, of: cities}
  nox_initial: {field: nox.initial, of: cities}
  height: {field: mixing_height.values.last, of: cities}
  aloft: {field: aloft.O3, of: cities}
  averaged_rog: {field: rog.total, of: AVG}
  averaged_rog_initial: {field: rog.initial, of: AVG}
  averaged_nox: {field: nox.total, of: AVG}
  averaged_nox_initial: {field: nox.initial, of: AVG}
  averaged_height: {field: mixing_height.values.last, of: AVG}
  averaged_aloft: {field: aloft.O3, of: AVG}
tolerance:
  relative: 0.6 %
  columns:
    NOx-to-MOIR-NOx: {relative: 2 %}
  reason: >-
    The report's photolysis fits are not printed, and the daily inputs have three or four digits. Its NOx levels
    are good to 1 %, and lie on a flat maximum.
checks:
  - {rows: AVG, columns: peak-ozone, formula: "peak_ozone(averaged, base_nox(averaged))"}
  - {rows: AVG, columns: NOx-to-MOIR-NOx, formula: base_nox(averaged) / moir_nox(averaged)}
  - {rows: AVG, columns: ROG-to-NOx, formula: averaged_rog / averaged_nox}
  - {rows: AVG, columns: final-height, formula: averaged_height}
  - {rows: AVG, columns: ROG, formula: averaged_rog}
  - {rows: AVG, columns: ROG-emitted, formula: 1 - averaged_rog_initial}
  - {rows: AVG, columns: NOx, formula: averaged_nox}
  - {rows: AVG, columns: NOx-emitted, formula: 1 - averaged_nox_initial}
  - {rows: AVG, columns: aloft-ozone, formula: averaged_aloft}
  - {columns: peak-ozone, formula: "peak_ozone(cities, base_nox(cities))"}
  - {columns: NOx-to-MOIR-NOx, formula: base_nox(cities) / moir_nox(cities)}
  - {columns: ROG-to-NOx, formula: rog / nox}
  - {columns: final-height, formula: height}
  - {columns: ROG, formula: rog}
  - {columns: ROG-emitted, formula: 1 - rog_initial}
  - {columns: NOx, formula: nox}
  - {columns: NOx-emitted, formula: 1 - nox_initial}
  - {columns: aloft-ozone, formula: aloft}
