# yaml-language-server: $schema=../../schemas/case.json
format: 1
kind: case
title: Potentials by concentration and by emission
source: {report: chen-2017, table: 3-4}
golden: table-3-4
inputs:
  mir: {table: table-3-4, columns: MIR}
  carbons: {table: table-3-4, columns: carbons, exact: true}
  concentration: {table: table-3-4, columns: concentration}
  emission: {table: table-3-4, columns: emission}
  total_concentration: {fitted: 98.0 ppbC, note: The thesis prints no total. Fitted to the 16 COFP.}
  total_emission: {fitted: 5.140e5 kmolC/day, note: The thesis prints no total. Fitted to the 16 EOFP.}
checks:
  - columns: MIR
    not_recomputable: >-
      They need the base mixture of Nanjing, and Table C-1 has lost 28 of its 95 values. With those estimated, SAPRC-07
      gives 0.92 to 0.97 times them, but in mol/mol and not in the g/g of the heading (docs/how-to/saprc07.md).
  - columns: COFP
    formula: formation_potential(concentration * carbons / total_concentration, mir)
  - columns: EOFP
    formula: formation_potential(emission * carbons / total_emission, mir)
