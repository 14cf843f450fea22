# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: The hourly inputs of the Nanjing scenario
source: {report: chen-2017, table: C-3}
note: >-
  The scan runs the table together and moves some numbers out of place. Each is put in the column that its size and
  its neighbours in time call for. The text gives the last four columns in mmol/m^2, but the divisor of equations
  C-7 to C-10 makes them rates per minute.
unit: mmol/m^2/min
column_units: {TEMPR: K, H2O: ppm, HEIGHT: m, EMR.HC: 1/min, EMR.NOX: 1/min}
