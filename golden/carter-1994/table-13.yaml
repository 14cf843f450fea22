# yaml-language-server: $schema=../../specs/schemas/table.json
format: 1
kind: table
title: The MIR and MOIR scales
source: {report: carter-1994, table: 13}
note: Model species (CB4-...) are in moles of ozone per mole of carbon, and compounds in grams per gram.
rows: compound
unit: g/g
column_units: {MIR-change: "%", MOIR-change: "%"}
row_units:
  CB4-CO: mol/molC
  CB4-PAR: mol/molC
  CB4-ETH: mol/molC
  CB4-OLE: mol/molC
  CB4-TOL: mol/molC
  CB4-XYL: mol/molC
  CB4-HCHO: mol/molC
  CB4-ALD2: mol/molC
  CB4-ISOP: mol/molC
  CB4-MEOH: mol/molC
  CB4-ETOH: mol/molC
  CB4-MTBE: mol/molC
count: 1868
