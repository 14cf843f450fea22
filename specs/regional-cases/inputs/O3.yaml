# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: Hourly ozone
columns: cell
unit: ppb
