description: Solomon Systech, an SSD1608 for smaller glass
aliases: [il3829]
like: ssd1608
evidence:
  basis: datasheet
  detail: SSD1607 rev 0.20 and IL3829
sources: 200
gates: 300

frame-rate: {assumed-gates: 200}

timing: {power-on: 74 ms, power-off: 69 ms}  # as GxEPD2 records them
