# yaml-language-server: $schema=../../schemas/scale.json
format: 1
kind: scale
title: SAPRC-07 MIR, computed by ozref (not the regulatory values)
basis: >-
  Maximum incremental reactivity, as ozone yield with SAPRC-07, the mean of 39 US city scenarios.
  Computed by ozref. These are not the regulatory values.
note: >-
  The compounds that the five reports name, and common members of their classes, by SAPRC id. Those not described
  here have the same id in carter-1994. The table says how its values are regenerated.
unit: g/g
table: computed
column: MIR
compounds: carter-1994/compounds
entries:
  C-2-PENT: {name: cis-2-Pentene, formula: C5H10, cas: 627-20-3, group: alkenes}
  T-2-PENT: {name: trans-2-Pentene, formula: C5H10, cas: 646-04-8, group: alkenes}
  3M1-C5E: {name: 3-Methyl-1-pentene, formula: C6H12, cas: 760-20-3, group: alkenes}
  4M1-C5E: {name: 4-Methyl-1-pentene, formula: C6H12, cas: 691-37-2, group: alkenes}
  2M1-C5E: {name: 2-Methyl-1-pentene, formula: C6H12, cas: 763-29-1, group: alkenes}
  23M2-BUT: {name: "2,3-Dimethyl-2-butene", formula: C6H12, cas: 563-79-1, group: alkenes}
  C-2-C6E: {name: cis-2-Hexene, formula: C6H12, cas: 7688-21-3, group: alkenes}
  T-2-C6E: {name: trans-2-Hexene, formula: C6H12, cas: 4050-45-7, group: alkenes}
  3MECC5E: {name: 3-Methylcyclopentene, formula: C6H10, cas: 1120-62-3, group: alkenes}
  1-HEPTEN: {name: 1-Heptene, formula: C7H14, cas: 592-76-7, group: alkenes}
  1-OCTENE: {name: 1-Octene, formula: C8H16, cas: 111-66-0, group: alkenes}
  1-C9E: {name: 1-Nonene, formula: C9H18, cas: 124-11-8, group: alkenes}
  1-C10E: {name: 1-Decene, formula: C10H20, cas: 872-05-9, group: alkenes}
  SABINENE: {name: Sabinene, formula: C10H16, cas: 3387-41-5, group: alkenes}
  M-ET-TOL: {name: m-Ethyltoluene, formula: C9H12, cas: 620-14-4, group: aromatics}
  O-ET-TOL: {name: o-Ethyltoluene, formula: C9H12, cas: 611-14-3, group: aromatics}
  P-ET-TOL: {name: p-Ethyltoluene, formula: C9H12, cas: 622-96-8, group: aromatics}
  T-C4-BEN: {name: tert-Butylbenzene, formula: C10H14, cas: 98-06-6, group: aromatics}
  P-CYMENE: {name: p-Cymene, formula: C10H14, cas: 99-87-6, group: aromatics}
  FORMACID: {name: Formic acid, formula: CH2O2, cas: 64-18-6, group: acids}
  GLYOXAL: {name: Glyoxal, formula: C2H2O2, cas: 107-22-2, group: aldehydes}
  ACETACID: {name: Acetic acid, formula: C2H4O2, cas: 64-19-7, group: acids}
  2MEC3AL: {name: Isobutyraldehyde, formula: C4H8O, cas: 78-84-2, group: aldehydes}
  1C4RCHO: {name: Butyraldehyde, formula: C4H8O, cas: 123-72-8, group: aldehydes}
  BIACETYL: {name: Biacetyl, formula: C4H6O2, cas: 431-03-8, group: ketones}
  3MC4RCHO: {name: Isovaleraldehyde, formula: C5H10O, cas: 590-86-3, group: aldehydes}
  1C5RCHO: {name: Valeraldehyde, formula: C5H10O, cas: 110-62-3, group: aldehydes}
  MPK: {name: 2-Pentanone, formula: C5H10O, cas: 107-87-9, group: ketones}
  DEK: {name: 3-Pentanone, formula: C5H10O, cas: 96-22-0, group: ketones}
  ET-O-IPR: {name: Ethyl isopropyl ether, formula: C5H12O, cas: 625-54-7, group: ethers}
  CC6-KET: {name: Cyclohexanone, formula: C6H10O, cas: 108-94-1, group: ketones}
  1C6RCHO: {name: Hexanal, formula: C6H12O, cas: 66-25-1, group: aldehydes}
  MIBK: {name: Methyl isobutyl ketone, formula: C6H12O, cas: 108-10-1, group: ketones}
  MNBK: {name: 2-Hexanone, formula: C6H12O, cas: 591-78-6, group: ketones}
  DGEE: {name: 2-(2-Ethoxyethoxy)ethanol, formula: C6H14O3, cas: 111-90-0, group: ethers}
  O-CRESOL: {name: o-Cresol, formula: C7H8O, cas: 95-48-7, group: alcohols}
  1C7RCHO: {name: Heptanal, formula: C7H14O, cas: 111-71-7, group: aldehydes}
  2BU-THF: {name: 2-Butyltetrahydrofuran, formula: C8H16O, cas: 1004-29-1, group: ethers}
  1C8RCHO: {name: Octanal, formula: C8H16O, cas: 124-13-0, group: aldehydes}
  BU-O-BU: {name: Dibutyl ether, formula: C8H18O, cas: 142-96-1, group: ethers}
  DGBE: {name: 2-(2-Butoxyethoxy)ethanol, formula: C8H18O3, cas: 112-34-5, group: ethers}
  CH3-CL: {name: Methyl chloride, formula: CH3Cl, cas: 74-87-3, group: halocarbons}
  CL2-ME: {name: Dichloromethane, formula: CH2Cl2, cas: 75-09-2, group: halocarbons}
  ME-BR: {name: Methyl bromide, formula: CH3Br, cas: 74-83-9, group: halocarbons}
  CHCL3: {name: Chloroform, formula: CHCl3, cas: 67-66-3, group: halocarbons}
  C2-CL: {name: Ethyl chloride, formula: C2H5Cl, cas: 75-00-3, group: halocarbons}
  11CL2ETH: {name: "1,1-Dichloroethene", formula: C2H2Cl2, cas: 75-35-4, group: halocarbons}
  T-12-DCE: {name: "trans-1,2-Dichloroethene", formula: C2H2Cl2, cas: 156-60-5, group: halocarbons}
  11CL2-C2: {name: "1,1-Dichloroethane", formula: C2H4Cl2, cas: 75-34-3, group: halocarbons}
  12CL2-C2: {name: "1,2-Dichloroethane", formula: C2H4Cl2, cas: 107-06-2, group: halocarbons}
  111-TCE: {name: "1,1,1-Trichloroethane", formula: C2H3Cl3, cas: 71-55-6, group: halocarbons}
  112CL3C2: {name: "1,1,2-Trichloroethane", formula: C2H3Cl3, cas: 79-00-5, group: halocarbons}
  11BR2-C2: {name: "1,2-Dibromoethane", formula: C2H4Br2, cas: 106-93-4, group: halocarbons}
  12CL2-C3: {name: "1,2-Dichloropropane", formula: C3H6Cl2, cas: 78-87-5, group: halocarbons}
  C4-CL: {name: 1-Chlorobutane, formula: C4H9Cl, cas: 109-69-3, group: halocarbons}
  NO2-BENZ: {name: Nitrobenzene, formula: C6H5NO2, cas: 98-95-3, group: other}
  C12-OLE: {name: C12 alkenes, formula: C12H24, group: alkenes}
  C13-OLE: {name: C13 alkenes, formula: C13H26, group: alkenes}
  C14-OLE: {name: C14 alkenes, formula: C14H28, group: alkenes}
  C15-OLE: {name: C15 alkenes, formula: C15H30, group: alkenes}
  N-C4-BEN: {name: Butylbenzene, formula: C10H14, cas: 104-51-8, group: aromatics}
  M-DE-BEN: {name: m-Diethylbenzene, formula: C10H14, cas: 141-93-5, group: aromatics}
  O-DE-BEN: {name: o-Diethylbenzene, formula: C10H14, cas: 135-01-3, group: aromatics}
  P-DE-BEN: {name: p-Diethylbenzene, formula: C10H14, cas: 105-05-5, group: aromatics}
  1ME-NAPH: {name: 1-Methylnaphthalene, formula: C11H10, cas: 90-12-0, group: aromatics}
  2ME-NAPH: {name: 2-Methylnaphthalene, formula: C11H10, cas: 91-57-6, group: aromatics}
  DM-NAPH: {name: Dimethylnaphthalenes, formula: C12H12, group: aromatics}
  CROTALD: {covers: [4170-30-3], note: "The mixture of isomers, which is nearly all trans."}
  C5-OLE2: {covers: [109-68-2], note: 2-Pentene.}
  C6-OLE2: {covers: [592-43-8], note: 2-Hexene.}
  C10-BEN1: {covers: [538-93-2], note: Isobutylbenzene.}
  CRESOL: {name: Cresols, covers: [108-39-4, 106-44-5], note: m- and p-Cresol.}
