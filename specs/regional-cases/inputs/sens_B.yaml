# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: The change in hourly ozone for one mole of B
columns: cell
unit: ppb
