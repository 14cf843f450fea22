# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: The compounds studied, and their rate constants with OH at 300 K
source: {report: chen-2017, table: A-1}
note: The rate constants are per molecule. The scan has "n-no0e" for n-nonane.
text_columns: [name]
unit: cm^3/s
