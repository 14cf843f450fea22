# `mkdocs serve` shows the manual as a site, and `mkdocs build` writes it to build/site. Both need the extra `docs`.
site_name: ozref
site_description: Recompute published ozone reactivities, and compute new ones.
site_dir: build/site
strict: true
# Links lead to files, so the built pages also open without a server. Only the search needs one.
use_directory_urls: false
hooks: [tools/site/hooks.py]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: readthedocs
  highlightjs: false # or the pages would load it from another host; Pygments colours the code instead
  navigation_depth: 3
  custom_dir: tools/site/theme
extra_css: [manual.css]
extra_javascript: [manual.js]

plugins:
  - search: {min_search_length: 2, separator: '[\s\-+:^~/=]+'}

markdown_extensions:
  - tables
  - toc: {permalink: true}
  - pymdownx.highlight
  - pymdownx.superfences

nav:
  - Home: index.md
  - Tutorials:
      - tutorials/auditing.md
      - tutorials/adding-a-table.md
      - tutorials/your-table.md
      - tutorials/python.md
  - How-to pages:
      - how-to/verifying.md
      - how-to/ofp.md
      - how-to/station.md
      - how-to/studies.md
      - how-to/scenarios.md
      - how-to/apportionment.md
      - how-to/named-data.md
      - how-to/saprc07.md
      - how-to/side-by-side.md
      - how-to/importing.md
      - how-to/atchem2.md
      - how-to/regional.md
      - how-to/airshed.md
      - development.md
  - Reference:
      - reference/commands.md
      - reference/python.md
      - reference/api.md
      - reference/tables.md
      - reference/station-table.md
      - reference/specs.md
      - reference/spec-keys.md
      - reference/mechanisms.md
      - reference/formulas.md
      - reference/invariants.md
      - reference/methods.md
      - reference/carter-1994.md
      - reference/reports.md
      - reference/lumping.md
      - reference/sunlight.md
      - reference/production.md
      - reference/speed.md
      - reference/cache.md
  - Explanation:
      - reactivity.md
