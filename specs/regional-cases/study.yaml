# yaml-language-server: $schema=../schemas/study.json
format: 1
kind: study
title: Regional metrics on an episode small enough to work out by hand
note: |
  An invented episode of four cells, two species and five days, for testing a post-processor. The folder inputs
  holds all that one needs. Times are local and start their hour, no day is spin-up, and cells are scanned in the
  order a, b, c, d. Each day is a case:
    1 ties       equal hours, equal windows and equal cells; the first wins
    2 midnight   8-hour windows that reach into the next day
    3 none       no eligible cell, so no scale
    4 threshold  values exactly at 60, 80, 90 and 120 ppb
    5 last       no 8-hour result; and no 3-D MIR, for the base ROG lowers ozone
  The expected values are in no report. Each table's note shows the arithmetic that gives them.
id: regional-cases
