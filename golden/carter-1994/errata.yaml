# yaml-language-server: $schema=../../specs/schemas/errata.json
format: 1
kind: errata
source: {report: carter-1994}
errata:
  - table: table-4
    cause: The averaged scenario's row gives the shares present at the start, in the columns for the shares emitted.
    values:
      AVG/ROG-emitted: {printed: 60, corrected: 40}
      AVG/NOx-emitted: {printed: 46, corrected: 54}
    evidence:
      says: The averaged scenario is the mean of the 39 cities, and those two columns average 40 % and 54 %.
      inputs:
        shares: {table: table-4, columns: [ROG-emitted, NOx-emitted]}
      left: mean(drop(shares, scenario="AVG"), "scenario")
      right: pick(shares, scenario="AVG")

  - table: table-8
    cause: Five values lack a zero after the decimal point, by misprint or scanning error.
    values:
      OLE/base: {printed: 0.13992, corrected: 0.013992}
      TOL/base: {printed: 0.13773, corrected: 0.013773}
      XYL/base: {printed: 0.17204, corrected: 0.017204}
      HCHO/base: {printed: 0.10460, corrected: 0.010460}
      ALD2/base: {printed: 0.25866, corrected: 0.025866}
    evidence:
      says: The column must hold the reactive carbon of Table 5, 0.95 moles. As printed it holds 3.9.
      inputs: &mixtures
        mechanism: {spec: mechanism}
        compounds: {spec: compounds}
        table: {table: table-8}
        carbon: sum(table * at(carbons(mechanism), table), "species")
        reactive: 1 - pick(assignments(compounds), species="INERT") * quantity("1 carbon") / carbons(compounds)
        base: {field: amounts, of: base-compounds, over: compound}
        aloft: {field: amounts, of: aloft-compounds, over: compound}
      left: pick(carbon, column="base")
      right: sum(base * at(reactive, base))

  - table: table-8
    cause: Two values lack a zero after the decimal point, by misprint or scanning error.
    values:
      HCHO/aloft: {printed: 0.74862, corrected: 0.074862}
      ALD2/aloft: {printed: 0.10754, corrected: 0.010754}
    evidence:
      says: The column must hold the reactive carbon of Table 6, 0.71 moles. As printed it holds 1.6.
      inputs: *mixtures
      left: pick(carbon, column="aloft")
      right: sum(aloft * at(reactive, aloft))

  - table: table-9
    cause: A zero is missing after the decimal point, by misprint or scanning error.
    values:
      TOL/MIR-added: {printed: 0.093, corrected: 0.0093}
    evidence:
      says: Equations I and III give 0.0093 from the kinetic reactivity printed beside it.
      inputs:
        averaged: {spec: AVG}
        added: {table: table-9, rows: TOL, columns: MIR-added}
        kinetic: {table: table-9, rows: TOL, columns: MIR-kinetic}
        volume: {field: molar_volume, of: AVG}
        height: {field: mixing_height.values.last, of: AVG}
      left: added
      right: amount_added(kinetic, volume / height, pick(carbons(averaged), species="TOL"))

  - table: table-11
    cause: Three positive values carry a minus sign, by misprint or scanning error.
    values:
      JAC/TOL: {printed: -0.26, corrected: 0.26}
      NAS/TOL: {printed: -0.21, corrected: 0.21}
      SAN/TOL: {printed: -0.14, corrected: 0.14}
    evidence:
      says: The column's printed average and standard deviation follow only without the three signs.
      inputs:
        column: {table: table-11, columns: TOL}
        cities: drop(column, scenario=["Average", "StdDev"])
      left: stack("scenario", ["Average", "StdDev"], mean(cities), std(cities))
      right: pick(column, scenario=["Average", "StdDev"])

unexplained:
  - table: table-9
    reason: >-
      The printed change is 4 % above ours, while the printed mechanistic reactivity agrees within 0.3 %. So
      the addition was probably that much larger than equation III gives with a kinetic reactivity of 1.
    values:
      OLE/MIR-ozone-change: {printed: 1.57, computed: 1.5047}
      OLE/MOIR-ozone-change: {printed: 0.46, computed: 0.44254}

  - table: table-10
    reason: >-
      Each of the rows BAL, CIN, HOU, SAC and SFO is too high by a nearly constant amount of ozone per carbon
      reacted. An integration error in the original base run would do that, but the runs are not published.
    values:
      BAL/CO: {printed: 0.0330, computed: 0.027618}
      BAL/PAR: {printed: 0.358, computed: 0.33774}
      BAL/ETH: {printed: 4.99, computed: 4.6088}
      BAL/OLE: {printed: 10.37, computed: 9.9697}
      BAL/TOL: {printed: 4.54, computed: 3.7475}
      BAL/XYL: {printed: 21.59, computed: 20.041}
      BAL/HCHO: {printed: 6.38, computed: 6.1782}
      BAL/ALD2: {printed: 6.88, computed: 6.4701}
      BAL/ISOP: {printed: 23.58, computed: 22.543}
      BAL/MEOH: {printed: 0.420, computed: 0.39721}
      BAL/ETOH: {printed: 1.415, computed: 1.2795}
      BAL/MTBE: {printed: 1.406, computed: 1.0964}
      BAL/B.ROG: {printed: 1.046, computed: 1.0185}
      CIN/CO: {printed: 0.0350, computed: 0.032035}
      CIN/PAR: {printed: 0.418, computed: 0.4086}
      CIN/ETH: {printed: 4.93, computed: 4.752}
      CIN/TOL: {printed: 3.93, computed: 3.5997}
      CIN/XYL: {printed: 20.40, computed: 19.729}
      CIN/ALD2: {printed: 6.86, computed: 6.6994}
      CIN/MEOH: {printed: 0.431, computed: 0.41905}
      CIN/ETOH: {printed: 1.531, computed: 1.4688}
      CIN/MTBE: {printed: 1.373, computed: 1.2294}
      HOU/CO: {printed: 0.0360, computed: 0.030943}
      HOU/PAR: {printed: 0.391, computed: 0.37654}
      HOU/ETH: {printed: 5.07, computed: 4.8206}
      HOU/OLE: {printed: 10.33, computed: 10.038}
      HOU/TOL: {printed: 4.58, computed: 3.9857}
      HOU/XYL: {printed: 21.47, computed: 20.386}
      HOU/HCHO: {printed: 6.17, computed: 6.031}
      HOU/ALD2: {printed: 6.42, computed: 6.1504}
      HOU/ISOP: {printed: 23.50, computed: 22.745}
      HOU/MEOH: {printed: 0.451, computed: 0.43257}
      HOU/ETOH: {printed: 1.519, computed: 1.4197}
      HOU/MTBE: {printed: 1.446, computed: 1.2063}
      SAC/CO: {printed: 0.0370, computed: 0.029301}
      SAC/PAR: {printed: 0.415, computed: 0.38652}
      SAC/ETH: {printed: 5.94, computed: 5.4491}
      SAC/OLE: {printed: 11.86, computed: 11.308}
      SAC/TOL: {printed: 5.20, computed: 4.1754}
      SAC/XYL: {printed: 24.54, computed: 22.595}
      SAC/HCHO: {printed: 6.84, computed: 6.5841}
      SAC/ALD2: {printed: 7.58, computed: 7.0652}
      SAC/ISOP: {printed: 26.60, computed: 25.244}
      SAC/MEOH: {printed: 0.519, computed: 0.48421}
      SAC/ETOH: {printed: 1.831, computed: 1.6484}
      SAC/MTBE: {printed: 1.650, computed: 1.2292}
      SAC/B.ROG: {printed: 1.186, computed: 1.1467}
      SFO/CO: {printed: 0.0180, computed: 0.013473}
      SFO/PAR: {printed: 0.145, computed: 0.12749}
      SFO/ETH: {printed: 3.29, computed: 2.8606}
      SFO/OLE: {printed: 6.44, computed: 5.945}
      SFO/TOL: {printed: 2.92, computed: 2.2042}
      SFO/XYL: {printed: 14.13, computed: 12.461}
      SFO/HCHO: {printed: 4.26, computed: 4.0461}
      SFO/ALD2: {printed: 3.86, computed: 3.3977}
      SFO/ISOP: {printed: 15.02, computed: 13.804}
      SFO/MEOH: {printed: 0.252, computed: 0.23339}
      SFO/ETOH: {printed: 0.700, computed: 0.57655}
      SFO/MTBE: {printed: 0.868, computed: 0.58367}
      SFO/B.ROG: {printed: 0.595, computed: 0.56681}

  - table: table-10
    reason: >-
      A single value, 2 to 5 % off, in a row that otherwise agrees. The additions change ozone by 0.1 % or so,
      and an integration error of the original could explain it.
    values:
      LOS/MTBE: {printed: 0.658, computed: 0.68203}

  - table: table-10
    reason: >-
      This is a statistic of Table 10, whose rows BAL, CIN, HOU, SAC and SFO differ for no proven reason. MTBE
      and TOL, with the smallest additions, feel that most.
    values:
      Average/MTBE: {printed: 1.170, computed: 1.1391}
      StdDev/MTBE: {printed: 0.230, computed: 0.21953}

  - table: table-11
    reason: >-
      A single value, 2 to 5 % off, in a row that otherwise agrees. The additions change ozone by 0.1 % or so,
      and an integration error of the original could explain it.
    values:
      BIR/MTBE: {printed: 0.800, computed: 0.82249}
      CHI/MTBE: {printed: 0.617, computed: 0.63049}
      LOS/ETH: {printed: 1.18, computed: 1.1513}
      LOS/MEOH: {printed: 0.114, computed: 0.11055}
      LOS/MTBE: {printed: 0.435, computed: 0.42472}

  - table: table-12
    reason: >-
      A single value, 2 to 5 % off, in a row that otherwise agrees. The additions change ozone by 0.1 % or so,
      and an integration error of the original could explain it.
    values:
      DET/MTBE: {printed: 0.550, computed: 0.56508}
      LOS/ALD2: {printed: 1.37, computed: 1.4341}

  - table: table-13
    reason: >-
      This is a statistic of Table 10, whose rows BAL, CIN, HOU, SAC and SFO differ for no proven reason. MTBE
      and TOL, with the smallest additions, feel that most.
    values:
      CB4-TOL/MIR-1993: {printed: 0.5139, computed: 0.50261}
      CB4-MTBE/MIR-1993: {printed: 0.2340, computed: 0.22782}
      MTBE/MIR-1993: {printed: 0.64, computed: 0.62023}

  - table: table-13
    reason: >-
      These compounds are TOL, whose MOIR is negative, and PAR, whose MOIR is positive. The sum nearly
      cancels: it differs by 0.003 g/g at most, but that is more than 2 % of it.
    values:
      C2-BENZ/MOIR-1993: {printed: -0.095, computed: -0.092504}
      N-C3-BEN/MOIR-1993: {printed: -0.0030, computed: -0.00049096}
      I-C3-BEN/MOIR-1993: {printed: -0.0030, computed: -0.00049096}
      C9-BEN1/MOIR-1993: {printed: -0.0030, computed: -0.00049096}
      S-C4-BEN/MOIR-1993: {printed: 0.070, computed: 0.07229}
      C10-BEN1/MOIR-1993: {printed: 0.070, computed: 0.07229}

  - table: table-A-1
    reason: >-
      The report's level is 5 % above ours, though the 39 cities' levels agree within 2 %. Table 7's EBIR
      column averages 2.2.
    values:
      AVG/EBIR: {printed: 2.23, computed: 2.1227}
