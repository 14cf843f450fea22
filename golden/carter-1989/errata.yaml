# yaml-language-server: $schema=../../specs/schemas/errata.json
format: 1
kind: errata
source: {report: carter-1989}
errata:
  - table: table-1
    cause: The C8 and C9 alkenes repeat the value of the C7 alkenes. Their other columns follow from the repeated value.
    values:
      C8-OLE/mechanistic: {printed: 1.8, computed: 1.45}
      C9-OLE/mechanistic: {printed: 1.8, computed: 1.2}
    evidence:
      says: Note k calls for a mean of two alkenes, as in the other ten such rows. These equal the row above.
      inputs:
        repeated: {table: table-1, rows: [C8-OLE, C9-OLE], columns: mechanistic, exact: true}
        above: {table: table-1, rows: C7-OLE, columns: mechanistic, exact: true}
      left: repeated
      right: above

unexplained:
  - table: table-3
    reason: >-
      Table 2 gives 0.03 g/mile against Indolene's 0.27. Taking methane's 0.002 g/g as 0.02 would give about the
      printed ratio.
    values:
      carbon-per-mile/CNG: {printed: 0.26, computed: 0.111}

  - table: table-A-1
    reason: >-
      The four alkenes sum to 0.982. Their weights and shares also fall 0.2 short of their subtotals, as if a small
      row were lost or misread.
    values:
      total-alkenes/ozone: {printed: 0.985, computed: 0.982}
