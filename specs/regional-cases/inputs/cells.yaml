# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: Where the cells are, and their emissions and people
unit: "1"
