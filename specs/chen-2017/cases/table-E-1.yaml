# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Hourly shares of emissions, from Table C-3
source: {report: chen-2017, table: E-1}
golden: table-E-1
inputs:
  rate: {table: table-C-3, columns: EMR.HC}
checks:
  - rows: Nanjing
    columns:
      08h: 480
      09h: 540
      10h: 600
      11h: 660
      12h: 720
      13h: 780
      14h: 840
      15h: 900
      16h: 960
      17h: 1020
    formula: rename(rate / sum(rate), minute="column")
  - columns: MIR
    not_recomputable: Only the scenario of Nanjing is printed, and its mixture, Table C-1, is damaged.
  - not_recomputable: The emissions of the cities other than Nanjing are not published.
