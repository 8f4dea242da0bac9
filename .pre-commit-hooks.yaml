- id: teiconv-check
  name: teiconv check
  description: Find the faults in a TEI critical apparatus that a schema cannot.
  entry: teiconv check --quiet
  language: golang
  files: '(?i)\.xml$'
  # teiconv uses all cores itself, and must see together the files that include each other.
  require_serial: true

- id: teiconv-roundtrip
  name: teiconv roundtrip
  description: Check that a TEI edition converts to another linking method and back without loss.
  entry: teiconv roundtrip --quiet
  language: golang
  files: '(?i)\.xml$'
  require_serial: true
