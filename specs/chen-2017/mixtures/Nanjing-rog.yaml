# yaml-language-server: $schema=../../schemas/mixture.json
format: 1
kind: mixture
title: The base mixture of Nanjing, with 28 lost alkenes estimated
source: {report: chen-2017, table: C-1}
note: Tables C-1 and C-2, under the ids of carter-1994. The oxygenates come on top of one carbon of hydrocarbons.
compounds: carter-1994/compounds
unit: mol/molC
amounts:
  ETHANE: 1.08e-02
  PROPANE: 5.63e-03
  N-C4: 4.10e-03
  N-C5: 2.02e-03
  N-C6: 1.13e-03
  N-C7: 3.77e-04
  N-C8: 4.66e-04
  N-C9: 4.19e-04
  N-C10: 6.85e-04
  N-C11: 4.05e-04
  N-C12: 5.91e-04
  N-C13: 2.66e-05
  2-ME-C3: 4.03e-03
  2-ME-C4: 1.60e-03
  2-ME-C5: 1.41e-03
  3-ME-C5: 1.06e-03
  22-DM-C4: 7.57e-05
  23-DM-C4: 1.17e-04
  24-DM-C5: 7.35e-05
  3-ME-C6: 1.05e-03
  23-DM-C5: 4.15e-04
  CYCC5: 2.73e-04
  ME-CYCC5: 4.17e-04
  CYCC6: 1.61e-03
  ME-CYCC6: 1.60e-03
  ET-CYCC6: 4.21e-04
  BR-C6: 5.61e-04
  BR-C7: 4.91e-03
  BR-C8: 9.48e-03
  BR-C9: 4.02e-03
  BR-C10: 3.66e-03
  BR-C11: 3.88e-04
  BR-C12: 7.67e-04
  BR-C13: 3.38e-05
  CYC-C7: 7.66e-04
  ETHENE: 1.64e-02
  PROPENE: 1.07e-02  # estimated
  1-BUTENE: 3.86e-03  # estimated
  C4-OLE1: 4.83e-04  # estimated
  3M-1-BUT: 1.09e-03  # estimated
  1-PENTEN: 2.70e-03  # estimated
  1-HEXENE: 1.13e-03  # estimated
  ISOBUTEN: 3.86e-03  # estimated
  2M-1-BUT: 3.09e-03  # estimated
  T-2-BUTE: 3.86e-03  # estimated
  C-2-BUTE: 3.06e-03  # estimated
  2M-2-BUT: 1.74e-03  # estimated
  13-BUTDE: 2.09e-03  # estimated
  ISOPRENE: 4.38e-03  # estimated
  CYC-HEXE: 5.90e-04  # estimated
  A-PINENE: 1.71e-03  # estimated
  3-CARENE: 6.44e-04  # estimated
  C5-OLE1: 1.48e-03  # estimated
  C6-OLE1: 7.51e-03  # estimated
  C7-OLE1: 4.00e-03  # estimated
  C8-OLE1: 8.05e-04  # estimated
  C9-OLE1: 1.75e-03  # estimated
  C10-OLE1: 3.22e-04  # estimated
  C11-OLE1: 6.44e-04  # estimated
  C4-OLE2: 4.83e-04  # estimated
  C5-OLE2: 1.07e-02  # estimated
  C6-OLE2: 3.38e-03  # estimated
  C7-OLE2: 1.47e-03  # estimated
  C8-OLE2: 7.24e-04  # estimated
  C9-OLE2: 1.30e-04
  C10-OLE2: 5.08e-05
  C7-OL2D: 1.01e-04
  BENZENE: 2.29e-03
  TOLUENE: 6.41e-03
  C2-BENZ: 2.91e-04
  N-C3-BEN: 7.37e-05
  I-C3-BEN: 1.30e-04
  C9-BEN1: 1.09e-04
  S-C4-BEN: 1.60e-04
  C10-BEN1: 1.28e-04
  C11-BEN1: 4.49e-04
  C12-BEN1: 1.92e-05
  O-XYLENE: 5.77e-04
  P-XYLENE: 1.53e-03
  M-XYLENE: 1.53e-03
  C9-BEN2: 1.72e-03
  C10-BEN2: 1.06e-03
  C11-BEN2: 6.41e-05
  C12-BEN2: 5.77e-05
  135-TMB: 5.09e-05
  123-TMB: 6.22e-05
  C9-BEN3: 1.63e-03
  C10-BEN3: 1.12e-03
  C11-BEN3: 6.41e-05
  C12-BEN3: 5.77e-05
  C10-BEN4: 2.88e-04
  C9-STYR: 3.27e-04
  C10-STYR: 2.56e-04
  ACETYLEN: 4.37e-03
  C11-OLE2: 1.01e-04
  FORMALD: 1.18e-02
  ACETALD: 4.71e-03
  PROPALD: 3.31e-03
  C4-RCHO: 1.36e-05
  C5-RCHO: 6.32e-06
  C6-RCHO: 1.94e-05
  ACETONE: 4.51e-03
  MEK: 5.31e-04
  BENZALD: 6.85e-05
repairs:
  - where: the 28 amounts marked as estimated
    printed: the first 28 fractions of Table C-1 over again
    used: 3.22 times their amounts in Table 5 of carter-1994
    evidence: >-
      The other 67 hold 0.595 of the one carbon that equation C-1 requires. The rest is shared out as in the US
      mixture, whose proportions the thesis uses for the compounds that it does not model. This is an estimate, and
      it stands for 39 % of the mixture's carbon.
