# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The scales, for model species and for compounds
source: {report: carter-1994, table: 13}
golden: table-13
inputs:
  cities: {spec: cities}
  compounds: {spec: compounds}
  mir: scale(species_reactivity(cities, mir_nox(cities)))
  moir: scale(species_reactivity(cities, moir_nox(cities)))
  carbon: carbons(cities)
  mass: molar_mass(compounds)
  # A change is a ratio, so the units of the rows do not matter.
  old: {table: table-13, columns: {MIR-1991: MIR-change, MOIR-1991: MOIR-change}, unit: "1"}
  new: {table: table-13, columns: {MIR-1993: MIR-change, MOIR-1993: MOIR-change}, unit: "1"}
tolerance:
  relative: 2 %
  reason: As for the single scenarios of Tables 10 and 11, with no floor.
checks:
  - columns: [MIR-1991, MOIR-1991]
    not_recomputable: The report does not print the 1991 version of the mechanism.
  - {columns: [MIR-change, MOIR-change], formula: new / old - 1}
  - rows: &model_species
      CB4-CO: CO
      CB4-PAR: PAR
      CB4-ETH: ETH
      CB4-OLE: OLE
      CB4-TOL: TOL
      CB4-XYL: XYL
      CB4-HCHO: HCHO
      CB4-ALD2: ALD2
      CB4-ISOP: ISOP
      CB4-MEOH: MEOH
      CB4-ETOH: ETOH
      CB4-MTBE: MTBE
    columns: MIR-1993
    formula: rename(mir / carbon, species="compound")
  - rows: *model_species
    columns: MOIR-1993
    formula: rename(moir / carbon, species="compound")
  # Table 2 assigns some compounds that Table 13 leaves out.
  - {columns: MIR-1993, partial: true, formula: "per_gram(compound_reactivity(mir, compounds), mass)"}
  - {columns: MOIR-1993, partial: true, formula: "per_gram(compound_reactivity(moir, compounds), mass)"}
