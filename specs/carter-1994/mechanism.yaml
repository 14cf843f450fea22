# yaml-language-server: $schema=../schemas/mechanism.json
format: 1
kind: mechanism
title: Carbon Bond IV, as updated in 1993
source: {report: carter-1994, table: 1}
units: {concentration: ppm, time: min, activation_energy: kcal/mol}
photolysis: photolysis
base_mixture: base-rog
aloft_mixture: aloft-rog
compounds: compounds
vocs: [CO, PAR, ETH, OLE, TOL, XYL, HCHO, ALD2, ISOP, MEOH, ETOH, MTBE]
conserves: [N]
# For source apportionment, 'organic' marks what keeps the tag of a VOC without having carbon of its own.
species:
  O3: {}
  NO: {N: 1}
  NO2: {N: 1}
  O: {}
  O1D: {}
  NO3: {N: 1}
  N2O5: {N: 2}
  HONO: {N: 1}
  HNO3: {N: 1}
  PNA: {N: 1, organic: 1}
  OH: {}
  HO2: {}
  H2O2: {}
  CO: {C: 1}
  PAR: {C: 1}
  ETH: {C: 2}
  OLE: {C: 2}
  TOL: {C: 7}
  XYL: {C: 8}
  HCHO: {C: 1}
  ALD2: {C: 2}
  ISOP: {C: 5}
  MEOH: {C: 1}
  ETOH: {C: 2}
  MTBE: {C: 5}
  CRES: {C: 7}
  MGLY: {C: 3}
  OPEN: {C: 4}
  PAN: {C: 2, N: 1}
  C2O3: {C: 2}
  CRO: {C: 7}
  TO2: {C: 7}
  ROR: {organic: 1}
  XO2: {organic: 1}
  XO2N: {organic: 1}
fixed: {H2O: water}
represents:
  # The report's second reactions 83 and 84, which split the terpenes at 1e10 per minute.
  APIN: {PAR: 6, ALD2: 1.5, OLE: 0.5}
  UNKN: {PAR: 7, ALD2: 0.75, OLE: 0.75}
  # Methane is part of the rate constant of reaction 51.
  CH4: {}
  INERT: {}
  # The 2002 note's name for inert carbon.
  UNR: {}
reactions:
  - {label: "1", equation: NO2 + hv -> NO + O, photolysis: NO2CB}
  - {label: "2", equation: O -> O3, k300: 4.21e6, a_factor: 8.38e4, activation_energy: -2.33}
  - {label: "3", equation: O3 + NO -> NO2, k300: 2.75e1, a_factor: 2.64e3, activation_energy: 2.72}
  - {label: "4", equation: O + NO2 -> NO, k300: 1.37e4}
  - {label: "5", equation: O + NO2 -> NO3, k300: 2.27e3, a_factor: 2.30e2, activation_energy: -1.37}
  - {label: "6", equation: O + NO -> NO2, k300: 2.40e3, a_factor: 3.23e2, activation_energy: -1.20}
  - {label: "7", equation: O3 + NO2 -> NO3, k300: 5.00e-2, a_factor: 1.76e2, activation_energy: 4.87}
  - {label: "8", equation: O3 + hv -> O, same_as: "1", factor: 0.053}
  - {label: "9", equation: O3 + hv -> O1D, photolysis: O3O1DCB}
  - {label: "10", equation: O1D -> O, k300: 4.21e5, a_factor: 1.15e5, activation_energy: -0.78}
  - {label: "11", equation: H2O + O1D -> 2 OH, k300: 3.26}
  - {label: "12", equation: O3 + OH -> HO2, k300: 1.02e2, a_factor: 2.34e3, activation_energy: 1.87}
  - {label: "13", equation: O3 + HO2 -> OH, k300: 3.04, a_factor: 2.10e1, activation_energy: 1.15}
  - {label: "14", equation: NO3 + hv -> 0.89 NO2 + 0.89 O + 0.11 NO, same_as: "1", factor: 33.9}
  - {label: "15", equation: NO3 + NO -> 2 NO2, k300: 4.39e4, a_factor: 1.91e4, activation_energy: -0.50}
  - {label: "16", equation: NO3 + NO2 -> NO + NO2, k300: 6.07e-1, a_factor: 3.66e1, activation_energy: 2.44}
  - {label: "17", equation: NO3 + NO2 -> N2O5, k300: 1.84e3, a_factor: 7.85e2, activation_energy: -0.51}
  - {label: "18", equation: N2O5 + H2O -> 2 HNO3, k300: 1.90e-6}
  - {label: "19", equation: N2O5 -> NO3 + NO2, k300: 3.54, a_factor: 2.11e16, activation_energy: 21.65}
  - {label: "20", equation: NO + NO -> 2 NO2, k300: 1.52e-4, a_factor: 2.60e-5, activation_energy: -1.05}
  - {label: "21", equation: NO + NO2 + H2O -> 2 HONO, k300: 2.60e-8, a_factor: 1.68e-17, activation_energy: -12.61}
  - {label: "22", equation: OH + NO -> HONO, k300: 9.62e3, a_factor: 6.55e2, activation_energy: -1.60}
  - {label: "23", equation: HONO + hv -> OH + NO, same_as: "1", factor: 0.1975}
  - {label: "24", equation: OH + HONO -> NO2, k300: 9.77e3}
  - {label: "25", equation: HONO + HONO -> NO + NO2, k300: 1.50e-5}
  - {label: "26", equation: OH + NO2 -> HNO3, k300: 1.65e4, a_factor: 1.54e3, activation_energy: -1.42}
  - {label: "27", equation: OH + HNO3 -> NO3, k300: 2.13e2, a_factor: 7.60, activation_energy: -1.99}
  - {label: "28", equation: HO2 + NO -> OH + NO2, k300: 1.22e4, a_factor: 5.48e3, activation_energy: -0.48}
  - {label: "29", equation: HO2 + NO2 -> PNA, k300: 1.99e3, a_factor: 1.64e2, activation_energy: -1.49}
  - {label: "30", equation: PNA -> HO2 + NO2, k300: 6.41, a_factor: 2.88e15, activation_energy: 20.11}
  - {label: "31", equation: OH + PNA -> NO2, k300: 6.77e3, a_factor: 1.91e3, activation_energy: -0.76}
  - {label: "32", equation: HO2 + HO2 -> H2O2, k300: 4.04e3, a_factor: 8.74e1, activation_energy: -2.29}
  - {label: "33", equation: HO2 + HO2 + H2O -> H2O2, k300: 1.92e-1, a_factor: 7.69e-10, activation_energy: -11.53}
  - {label: "34", equation: H2O2 + hv -> 2 OH, photolysis: HCHOMCB, factor: 0.189}
  - {label: "35", equation: OH + H2O2 -> HO2, k300: 2.53e3, a_factor: 4.72e3, activation_energy: 0.37}
  - {label: "36", equation: OH + CO -> HO2, k300: 3.22e2}
  - {label: "37", equation: HCHO + OH -> HO2 + CO, k300: 1.50e4}
  - {label: "38", equation: HCHO + hv -> 2 HO2 + CO, photolysis: HCHORCB}
  - {label: "39", equation: HCHO + hv -> CO, photolysis: HCHOMCB}
  - {label: "40", equation: HCHO + O -> OH + HO2 + CO, k300: 2.45e2, a_factor: 4.30e4, activation_energy: 3.08}
  - {label: "41", equation: HCHO + NO3 -> HNO3 + HO2 + CO, k300: 9.30e-1}
  - {label: "42", equation: ALD2 + O -> C2O3 + OH, k300: 6.50e2, a_factor: 1.74e4, activation_energy: 1.96}
  - {label: "43", equation: ALD2 + OH -> C2O3, k300: 2.39e4, a_factor: 1.04e4, activation_energy: -0.50}
  - {label: "44", equation: ALD2 + NO3 -> C2O3 + HNO3, k300: 3.70}
  - {label: "45", equation: ALD2 + hv -> XO2 + 2 HO2 + CO + HCHO, photolysis: ALD2RCB}
  - {label: "46", equation: C2O3 + NO -> NO2 + XO2 + HCHO + HO2, k300: 2.83e4, a_factor: 5.15e4, activation_energy: 0.36}
  - {label: "47", equation: C2O3 + NO2 -> PAN, k300: 1.36e4, a_factor: 3.84e3, activation_energy: -0.76}
  - {label: "48", equation: PAN -> C2O3 + NO2, k300: 3.44e-2, a_factor: 1.20e18, activation_energy: 26.83}
  - {label: "49", equation: C2O3 + C2O3 -> 2 XO2 + 2 HCHO + 2 HO2, k300: 3.70e3}
  - {label: "50", equation: C2O3 + HO2 -> 0.79 HCHO + 0.79 XO2 + 0.79 HO2 + 0.79 OH, k300: 9.60e3}
  - {label: "51", equation: OH -> XO2 + HCHO + HO2, k300: 2.18e1, a_factor: 6.52e3, activation_energy: 3.40}
  - {label: "52", equation: PAR + OH -> 0.87 XO2 + 0.13 XO2N + 0.11 HO2 + 0.11 ALD2 + 0.76 ROR - 0.11 PAR, k300: 1.20e3}
  - {label: "53", equation: ROR -> 1.1 ALD2 + 0.96 XO2 + 0.94 HO2 - 2.1 PAR + 0.04 XO2N + 0.02 ROR, k300: 1.64e5, a_factor: 6.25e16, activation_energy: 15.90}
  - {label: "54", equation: ROR -> HO2, k300: 9.54e4}
  - {label: "55", equation: ROR + NO2 ->, k300: 2.20e4, loses: {N: 1}}
  - {label: "56", equation: O + OLE -> 0.63 ALD2 + 0.38 HO2 + 0.28 XO2 + 0.3 CO + 0.2 HCHO + 0.02 XO2N + 0.22 PAR + 0.2 OH, k300: 5.96e3, a_factor: 1.76e4, activation_energy: 0.64}
  - {label: "57", equation: OH + OLE -> HCHO + ALD2 + XO2 + HO2 - PAR, k300: 4.15e4, a_factor: 7.74e3, activation_energy: -1.00}
  - {label: "58", equation: O3 + OLE -> 0.5 ALD2 + 0.74 HCHO + 0.33 CO + 0.44 HO2 + 0.22 XO2 + 0.1 OH - PAR, k300: 1.89e-2, a_factor: 2.10e1, activation_energy: 4.18}
  - {label: "59", equation: NO3 + OLE -> 0.91 XO2 + 0.09 XO2N + HCHO + ALD2 - PAR + NO2, k300: 1.14e1}
  - {label: "60", equation: O + ETH -> HCHO + 0.7 XO2 + CO + 1.7 HO2 + 0.3 OH, k300: 1.10e3, a_factor: 1.54e4, activation_energy: 1.57}
  - {label: "61", equation: OH + ETH -> XO2 + 1.56 HCHO + HO2 + 0.22 ALD2, k300: 1.18e4, a_factor: 3.00e3, activation_energy: -0.82}
  - {label: "62", equation: O3 + ETH -> HCHO + 0.42 CO + 0.12 HO2, k300: 2.86e-3, a_factor: 1.86e1, activation_energy: 5.23}
  - {label: "63", equation: OH + TOL -> 0.08 XO2 + 0.36 CRES + 0.44 HO2 + 0.56 TO2, k300: 9.08e3, a_factor: 3.11e3, activation_energy: -0.64}
  - {label: "64", equation: TO2 + NO -> 0.9 NO2 + 0.9 HO2 + 0.9 OPEN, k300: 1.20e4, loses: {N: 0.1}}
  - {label: "65", equation: TO2 -> CRES + HO2, k300: 2.50e2}
  - {label: "66", equation: OH + CRES -> 0.4 CRO + 0.6 XO2 + 0.6 HO2 + 0.3 OPEN, k300: 6.10e4}
  - {label: "67", equation: NO3 + CRES -> CRO + HNO3, k300: 3.25e4}
  - {label: "68", equation: CRO + NO2 ->, k300: 2.00e4, loses: {N: 1}}
  - {label: "69", equation: OPEN + hv -> C2O3 + HO2 + CO, same_as: "38", factor: 8.40}
  - {label: "70", equation: OPEN + OH -> XO2 + 2 CO + 2 HO2 + C2O3 + HCHO, k300: 4.40e4}
  - {label: "71", equation: OPEN + O3 -> 0.03 ALD2 + 0.62 C2O3 + 0.7 HCHO + 0.03 XO2 + 0.69 CO + 0.08 OH + 0.76 HO2 + 0.2 MGLY, k300: 1.52e-2, a_factor: 8.03e-2, activation_energy: 0.99}
  - {label: "72", equation: OH + XYL -> 0.7 HO2 + 0.5 XO2 + 0.2 CRES + 0.8 MGLY + 1.1 PAR + 0.3 TO2, k300: 3.61e4, a_factor: 2.45e4, activation_energy: -0.23}
  - {label: "73", equation: OH + MGLY -> XO2 + C2O3, k300: 2.60e4}
  - {label: "74", equation: MGLY + hv -> C2O3 + HO2 + CO, same_as: "38", factor: 8.96}
  - {label: "75", equation: O + ISOP -> 0.6 HO2 + 0.8 ALD2 + 0.55 OLE + 0.5 XO2 + 0.5 CO + 0.45 ETH + 0.9 PAR, k300: 2.70e4}
  - {label: "76", equation: OH + ISOP -> XO2 + HCHO + 0.67 HO2 + 0.13 XO2N + ETH + 0.4 MGLY + 0.2 C2O3 + 0.2 ALD2, k300: 1.42e5}
  - {label: "77", equation: O3 + ISOP -> HCHO + 0.4 ALD2 + 0.55 ETH + 0.2 MGLY + 0.1 PAR + 0.06 CO + 0.44 HO2 + 0.1 OH, k300: 1.80e-2}
  - {label: "78", equation: NO3 + ISOP -> XO2N, k300: 4.70e2, loses: {N: 1}}
  - {label: "79", equation: XO2 + NO -> NO2, k300: 1.20e4}
  - {label: "80", equation: XO2 + XO2 ->, k300: 1.94e3, a_factor: 2.55e1, activation_energy: -2.58}
  - {label: "81", equation: XO2N + NO ->, k300: 1.20e4, loses: {N: 1}}
  - {label: "82", equation: XO2 + HO2 ->, k300: 8.64e3, a_factor: 1.13e2, activation_energy: -2.58}
  - {label: "83", equation: XO2N + HO2 ->, k300: 8.64e3, a_factor: 1.13e2, activation_energy: -2.58}
  - {label: "84", equation: XO2N + XO2N ->, k300: 1.94e3, a_factor: 2.55e1, activation_energy: -2.58}
  - {label: "85", equation: XO2N + XO2 ->, k300: 3.89e3, a_factor: 5.10e1, activation_energy: -2.58}
  - {label: "86", equation: HO2 + OH ->, k300: 1.62e5, a_factor: 7.03e4, activation_energy: -0.50}
  - {label: "101", equation: MEOH + OH -> HCHO + HO2, k300: 1.37e3, a_factor: 4.88e3, activation_energy: 0.76}
  - {label: "102", equation: ETOH + OH -> 0.078 HCHO + 0.961 ALD2 + HO2 + 0.05 XO2, k300: 4.80e3, a_factor: 6.06e3, activation_energy: 0.14}
  - {label: "103", equation: MTBE + OH -> 1.37 XO2 + 0.98 HO2 + 0.42 HCHO + 0.97 PAR + 0.02 XO2N, k300: 4.18e3}
repairs:
  - where: reactions 45 to 72
    printed: X02, X02N
    used: XO2, XO2N
    evidence: The species with a zero are only ever formed, and reactions 79 to 85 consume those with the letter O.
  - where: footnote a
    printed: k = A exp(Ea/RT)
    used: k = k(300) exp(-Ea/R (1/T - 1/300))
    evidence: A and Ea give the printed k(300) only with the minus sign. Lint checks this for every reaction.
  - where: reaction 21, activation energy
    printed: "12.61"
    used: "-12.61"
    evidence: A = 1.68e-17 gives the printed k(300) of 2.60e-8 only with a negative Ea.
  - where: reaction 22, A
    printed: "5.55e2"
    used: "6.55e2"
    evidence: The printed k(300) and Ea give 6.57e2. The engine uses k(300), so no result depends on this.
  - where: reaction 53, yield of PAR
    printed: "-.21"
    used: "-2.1"
    evidence: >-
      The reaction forms 1.1 ALD2, which has 2.2 carbons, from a radical that stands for one, so about two more
      must come out of PAR. The Carbon Bond IV model distributed with KPP has -2.1.
