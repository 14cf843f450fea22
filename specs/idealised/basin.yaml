# yaml-language-server: $schema=../schemas/airshed.json
format: 1
kind: airshed
title: An idealised coastal basin (no real place)
note: >-
  Sea lies west of x = 30 km, and a city 25 km inland. A sea breeze carries its NOx-rich air east each day, over
  wooded land where the plume becomes NOx-limited. Every number is invented, of a size usual for a summer smog
  episode, and none is fitted to a report. The run lasts three days, and the seven hours into which the third day's
  8-hour means reach.
mechanism: carter-1994/mechanism
grid:
  columns: 30
  rows: 20
  cell: 8 km
  # The surface layer, the rest of the mixed layer, and two for the air that is left above it at night.
  layers:
    - 50 m
    - {unit: m, formula: mixing_height}
    - {unit: m, formula: mixing_height + 0.4 * (2000 - mixing_height)}
    - 2000 m
start: 2002-07-10 00:00
duration: 79 h
step: 10 min
spin_up_days: 2
latitude: 34 deg
where:
  land: 1 / (1 + exp((30 - x) / 4))
  inland: 1 / (1 + exp((110 - x) / 20))
  core: exp(-((x - 55)^2 + (y - 72)^2) / (2 * 12^2))
  suburbs: exp(-((x - 70)^2 / (2 * 28^2) + (y - 72)^2 / (2 * 20^2)))
  city: land * (0.7 * core + 0.3 * suburbs)
  sun: max(sin(pi * (hour - 5) / 14), 0)
  heating: max(sin(pi * (hour - 7) / 14), 0)
  breeze: cos(2 * pi * (hour - 15) / 24)
  activity: 0.3 + 1.3 * exp(-((hour - 7.5) / 2)^2) + 1.1 * exp(-((hour - 15) / 5)^2)
mixing_height: {unit: m, formula: 200 + heating * (150 + 350 * land + 500 * inland)}
east_wind: {unit: m/s, formula: 1.2 + 1.8 * breeze * exp(-z / 1000)}
north_wind: {unit: m/s, formula: 0.5 * sin(2 * pi * (hour - 15) / 24) + z / 1500}
diffusivity: {unit: m^2/s, formula: 3 + 80 * sun * (0.2 + 0.8 * land)}
diffusivity_aloft: 0.1 m^2/s
temperature: {unit: K, formula: 293 + land * (3 + 6 * breeze) + 4 * inland - 0.005 * z}
water: {unit: ppm, formula: 18000 * exp(-z / 2500)}
# Low cloud over the coast in the morning.
cloud_factor: {formula: 1 - 0.4 * exp(-(x / 50)^2 - ((hour - 6) / 4)^2 - (z / 600)^2)}
deposition:
  O3: {unit: cm/s, formula: 0.04 + land * (0.15 + 0.35 * sun)}
  NO2: {unit: cm/s, formula: 0.02 + land * (0.08 + 0.25 * sun)}
  PAN: {unit: cm/s, formula: 0.02 + land * (0.05 + 0.2 * sun)}
  HCHO: 0.3 cm/s
  H2O2: 1 cm/s
  HNO3: 2 cm/s
  N2O5: 2 cm/s
initial: {O3: 40 ppb, NO2: 0.5 ppb, CO: 150 ppb, ROG: 20 ppbC}
population: {unit: 1/km^2, formula: 20 * land + 5000 * city}
sources:
  urban:
    emissions:
      ROG: {unit: mmolC/m^2/h, formula: activity * (1.6 * city + 0.004 * land)}
      NO: {unit: mmol/m^2/h, formula: 0.9 * activity * (0.2 * city + 0.0006 * land)}
      NO2: {unit: mmol/m^2/h, formula: 0.1 * activity * (0.2 * city + 0.0006 * land)}
      CO: {unit: mmol/m^2/h, formula: activity * (4 * city + 0.01 * land)}
  power-plant:
    at: {x: 40 km, y: 108 km}
    height: 300 m
    emissions: {NO: 9 mol/s, NO2: 1 mol/s}
  biogenic:
    biogenic: true
    emissions:
      ISOP: {unit: mmol/m^2/h, formula: sun * land * (0.002 + 0.03 * inland)}
perturbations:
  method: added
  fraction: 20 %
  # Exposure jumps whenever an hour crosses a threshold, so a small response is mostly noise. Like the paper's CO, the
  # least reactive species get more, until each moves ozone by about as much as the others.
  fractions: {CO: 1000 %, PAR: 200 %, MEOH: 150 %, ETOH: 60 %, MTBE: 40 %}
