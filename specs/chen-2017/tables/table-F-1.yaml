# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: Rate constants of the reactions that turn NO into NO2
source: {report: chen-2017, table: F-1}
note: Per molecule. The table lists each reaction four times, with and without source tags, at the same rate.
unit: cm^3/s
