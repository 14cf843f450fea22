# yaml-language-server: $schema=../schemas/mechanism.json
format: 1
kind: mechanism
title: Carbon Bond IV with counter species, for kinetic reactivities
source: {report: carter-1994, table: 1}
note: >-
  A counter is lost like its VOC, and changes nothing else. The reactions of T_HCHO, T_ALD2 and T_ETH are as
  printed. In T40, T42, T43 and T60 to T62 the report has the VOC's k(300), or about that, in the place of A,
  so these counters do not decay quite like their VOCs; Table 9 follows from them as they are. For the VOCs
  that react with OH alone the report interpolates between counters at seven OH rate constants, by a function
  that it does not give. Here each has a counter of its own, like those independent of temperature.
extends: mechanism
species:
  T_HCHO: {}
  T_ALD2: {}
  T_ETH: {}
  T_CO: {}
  T_PAR: {}
  T_TOL: {}
  T_XYL: {}
  T_MEOH: {}
  T_ETOH: {}
  T_MTBE: {}
reactions:
  - {label: "T37", equation: OH + T_HCHO -> OH, k300: 1.50e4}
  - {label: "T38", equation: T_HCHO + hv ->, photolysis: HCHORCB}
  - {label: "T39", equation: T_HCHO + hv ->, photolysis: HCHOMCB}
  - {label: "T40", equation: O + T_HCHO -> O, k300: 1.35, a_factor: 2.37e2, activation_energy: 3.08}
  - {label: "T41", equation: NO3 + T_HCHO -> NO3, k300: 9.30e-1}
  - {label: "T42", equation: O + T_ALD2 -> O, k300: 2.38e1, a_factor: 6.36e2, activation_energy: 1.96}
  - {label: "T43", equation: OH + T_ALD2 -> OH, k300: 5.52e4, a_factor: 2.40e4, activation_energy: -0.50}
  - {label: "T44", equation: NO3 + T_ALD2 -> NO3, k300: 3.70}
  - {label: "T45", equation: T_ALD2 + hv ->, photolysis: ALD2RCB}
  - {label: "T60", equation: O + T_ETH -> O, k300: 7.71e1, a_factor: 1.08e3, activation_energy: 1.57}
  - {label: "T61", equation: OH + T_ETH -> OH, k300: 4.69e4, a_factor: 1.19e4, activation_energy: -0.82}
  - {label: "T62", equation: O3 + T_ETH -> O3, k300: 4.17e-7, a_factor: 2.70e-3, activation_energy: 5.23}
  - {label: "T36", equation: OH + T_CO -> OH, k300: 3.22e2}
  - {label: "T52", equation: OH + T_PAR -> OH, k300: 1.20e3}
  - {label: "T63", equation: OH + T_TOL -> OH, k300: 9.08e3}
  - {label: "T72", equation: OH + T_XYL -> OH, k300: 3.61e4}
  - {label: "T101", equation: OH + T_MEOH -> OH, k300: 1.37e3}
  - {label: "T102", equation: OH + T_ETOH -> OH, k300: 4.80e3}
  - {label: "T103", equation: OH + T_MTBE -> OH, k300: 4.18e3}
