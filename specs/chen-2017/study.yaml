# yaml-language-server: $schema=../schemas/study.json
format: 1
kind: study
id: chen-2017
title: Ozone formation potential and source apportionment in China
citation: >-
  Y. Chen (2017). Ambient Ozone Formation Potential and Source Apportionment in China.
  Master of Science thesis, Texas A&M University.
