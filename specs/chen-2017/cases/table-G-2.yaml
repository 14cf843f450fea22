# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The split of lumped emissions
source: {report: chen-2017, table: G-2}
golden: table-G-2
note: >-
  The lumped emissions behind this table are not printed. Each is taken from the sum of its compounds, so what is
  checked is how a lump is shared out, and not its size.
inputs:
  lump: {table: table-G-1, columns: lump}
  share: {table: table-G-1, columns: share}
  emission: {table: table-G-2, columns: [industry, transport, wildfire, residential, biogenic, other-countries, power]}
  lumped: sum_by(at(emission, share), lump, "species") / sum_by(share, lump, "species")
  median: {table: table-B-1, columns: NIR50}
checks:
  - rows: [TOLUENE, BACL, BALD, CCO_OH, CRES, GLY, HCOOH, IPROD, MEOH, MGLY, PHEN, PROD2, RCO_OH, SESQ, TRP1]
    columns: NIR50
    not_recomputable: Table B-1 has no such row. The scan repeats the industrial emission here.
  - {columns: NIR50, formula: median}
  - rows: [ACET, CCHO, ETHANE, ETHE, HCHO, ISOP, MEK, MVK, BACL, BALD, CCO_OH, CRES, GLY, HCOOH, IPROD, MEOH, MGLY,
           PHEN, PROD2, RCO_OH, SESQ, TRP1]
    not_recomputable: The species is not split, and its emissions are not those of Table 4-2.
  - columns: [industry, transport, wildfire, residential, biogenic, other-countries, power]
    formula: split_emissions(lumped, lump, share)
