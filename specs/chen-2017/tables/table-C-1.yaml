# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: The hydrocarbons of the base mixture in Nanjing
source: {report: chen-2017, table: C-1}
note: >-
  The columns carbons and repeats are added. The 28 fractions from PROPENE to C8OLE2 are those of the first 28 rows
  over again, and `repeats` names the row that each is a copy of. MECYCC6 and ETCYCC6 are cyclohexanes, whatever
  their printed names say.
text_columns: [name, repeats]
column_units: {carbons: carbon, fraction: ppm/ppmC}
