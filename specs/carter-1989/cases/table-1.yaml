# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Kinetic, per-carbon and per-gram reactivities
source: {report: carter-1989, table: 1}
golden: table-1
inputs:
  k_oh: {table: table-1, columns: kOH}
  carbons: {table: table-1, columns: carbons, exact: true}
  molar_mass: {table: table-1, columns: molar-mass}
  kinetic: {table: table-1, columns: kinetic}
  mechanistic: {table: table-1, columns: mechanistic}
  per_carbon: {table: table-1, columns: per-carbon}
  correction: {table: corrections, columns: factor, exact: true}
  terminal:
    table: table-1
    columns: mechanistic
    rows: {C4-OLE1: C4-OLE, C5-OLE1: C5-OLE, C6-OLE1: C6-OLE, C7-OLE1: C7-OLE, C8-OLE1: C8-OLE, C9-OLE1: C9-OLE,
           C10-OLE1: C10-OLE, C11-OLE1: C11-OLE, C12-OLE1: C12-OLE, C13-OLE1: C13-OLE, C14-OLE1: C14-OLE,
           C15-OLE1: C15-OLE}
  internal:
    table: table-1
    columns: mechanistic
    rows: {C4-OLE2: C4-OLE, C5-OLE2: C5-OLE, C6-OLE2: C6-OLE, C7-OLE2: C7-OLE, C8-OLE2: C8-OLE, C9-OLE2: C9-OLE,
           C10-OLE2: C10-OLE, C11-OLE2: C11-OLE, C12-OLE2: C12-OLE, C13-OLE2: C13-OLE, C14-OLE2: C14-OLE,
           C15-OLE2: C15-OLE}
checks:
  - rows: [ACROLEIN, BENZALD]
    columns: kinetic
    not_recomputable: The author sets it to 1 for photolysis (note q), with no factor to work it out from.
  - columns: kinetic
    formula: kinetic_reactivity(k_oh, quantity("150 ppt*min"), at(correction, k_oh, 1))
  # Note k: alkenes of unknown kind are half terminal and half internal.
  - rows: [C4-OLE, C5-OLE, C6-OLE, C7-OLE, C8-OLE, C9-OLE, C10-OLE, C11-OLE, C12-OLE, C13-OLE, C14-OLE, C15-OLE]
    columns: mechanistic
    formula: (terminal + internal) / 2
  - columns: mechanistic
    not_recomputable: They come from model runs whose mechanism and scenarios the report does not print.
  - {columns: per-carbon, formula: 'incremental_reactivity(kinetic, mechanistic)'}
  - {columns: carbon-reacted, formula: 'carbon_reacted(kinetic, carbons, molar_mass)'}
  - {columns: per-gram, formula: 'ozone_per_gram(per_carbon, carbons, molar_mass)'}
