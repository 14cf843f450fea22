# yaml-language-server: $schema=../schemas/invariants.json
format: 1
kind: invariants
title: What must hold for source apportionment by tagged species
source: {report: chen-2017, section: "4.2"}
note: The thesis's own scenarios are not published, so these are tried on Carbon Bond IV in the 1994 cities.
scenarios: [carter-1994/AVG, carter-1994/cities]
examples: 8
properties:
  - tagging-keeps-ozone
  - copies-add-up
  - contributions-add-up
  - identical-sources-equal
  - splitting-splits-share
