# yaml-language-server: $schema=../../schemas/table.json
format: 1
kind: table
title: Factors on the kinetic reactivity, for losses other than to OH
source: {report: carter-1989, equation: VI}
note: Acetone and methyl ethyl ketone have the digits of Table 1's notes s and t; the list in the text has 4.6 and 1.2.
unit: "1"
