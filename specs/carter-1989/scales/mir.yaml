# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: Maximum reactivities (Carter 1989)
source: {report: carter-1989, table: 1}
basis: Kinetic times mechanistic reactivity, under the NOx conditions where organics matter most.
note: The members of the classes are not the report's. They are common compounds whose structure fits the class.
unit: g/g
table: table-1
column: per-gram
names: name
compounds: carter-1994/compounds
entries:
  C5-OLE2: {covers: [627-20-3, 646-04-8, 109-68-2], note: 2-Pentenes.}
  C6-OLE2: {covers: [7688-21-3, 4050-45-7, 592-43-8], note: 2-Hexenes.}
  BR-C7: {covers: [591-76-4], note: 2-Methylhexane.}
  BR-C8: {covers: [592-27-8, 589-81-1, 565-75-3], note: "2- and 3-Methylheptane, and 2,3,4-trimethylpentane."}
  ALK1BENZ: {formula: C8H10, group: aromatics, covers: [104-51-8, 98-06-6], note: n- and tert-Butylbenzene.}
  ALK2BENZ:
    formula: C9H12
    group: aromatics
    covers: [611-14-3, 620-14-4, 622-96-8, 135-01-3, 141-93-5, 105-05-5, 99-87-6]
    note: Ethyltoluenes, diethylbenzenes and p-cymene.
  ALK3BENZ: {formula: C9H12, group: aromatics}
  ME-NAPH: {covers: [90-12-0, 91-57-6], note: 1- and 2-Methylnaphthalene.}
  DM-NAPH: {formula: C12H12, group: aromatics}
  CRESOL: {name: Cresols, covers: [95-48-7, 108-39-4, 106-44-5]}
