# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: The finite additions in the averaged scenario
source: {report: carter-1994, table: 9}
golden: table-9
inputs:
  averaged: {spec: AVG}
  tracer: final_tracer(averaged)
  mir: mir_nox(averaged)
  mir_kinetic: kinetic_reactivity(averaged, mir)
  mir_added: amount_added(mir_kinetic, tracer, carbons(averaged))
  mir_change: ozone_change(averaged, mir, mir_added) / peak_ozone(averaged, mir)
  mir_mechanistic: mechanistic_reactivity(species_reactivity(averaged, mir), mir_kinetic)
  moir: moir_nox(averaged)
  moir_kinetic: kinetic_reactivity(averaged, moir)
  moir_added: amount_added(moir_kinetic, tracer, carbons(averaged))
  moir_change: ozone_change(averaged, moir, moir_added) / peak_ozone(averaged, moir)
  moir_mechanistic: mechanistic_reactivity(species_reactivity(averaged, moir), moir_kinetic)
tolerance:
  relative: 2 %
  reason: The report's photolysis fits and its interpolation of kinetic reactivities are not printed.
checks:
  - rows: [OLE, ISOP]
    columns: [MIR-kinetic, MOIR-kinetic]
    not_recomputable: These were set to 1 by a file that the report does not print. We take them as given.
  - {columns: MIR-kinetic, formula: mir_kinetic}
  - {columns: MIR-added, formula: mir_added}
  - {columns: MIR-ozone-change, formula: mir_change}
  - {columns: MIR-mechanistic, formula: mir_mechanistic}
  - {columns: MOIR-kinetic, formula: moir_kinetic}
  - {columns: MOIR-added, formula: moir_added}
  - {columns: MOIR-ozone-change, formula: moir_change}
  - {columns: MOIR-mechanistic, formula: moir_mechanistic}
