# yaml-language-server: $schema=../schemas/scenarios.json
format: 1
kind: scenarios
title: The 39 urban scenarios
source: {report: carter-1994, table: 4}
members:
  [ATL, AUS, BAL, BAT, BIR, BOS, CHA, CHI, CIN, CLE, DAL, DEN, DET, ELP, HAR, HOU, IND, JAC, KAN, LAK,
   LOS, LOU, MEM, MIA, NAS, NEW, PHI, PHO, POR, RIC, SAC, SAI, SAL, SAN, SDO, SFO, TAM, TUL, WAS]
