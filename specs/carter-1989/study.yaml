# yaml-language-server: $schema=../schemas/study.json
format: 1
kind: study
id: carter-1989
title: Kinetic and mechanistic reactivity of vehicle emissions
citation: >-
  W. P. L. Carter (1989). Ozone Reactivity Analysis of Emissions from Motor Vehicles.
  Report to the Western Liquid Gas Association.
