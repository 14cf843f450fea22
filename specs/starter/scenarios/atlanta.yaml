# yaml-language-server: $schema=../../schemas/scenario.json
format: 1
kind: scenario
title: Atlanta, as bundled
# Whatever is written here replaces the bundled value: try `temperature: 305 K`.
extends: carter-1994/ATL
