description: Solomon Systech, with the SSD1683's table and not the SSD1680's
like: ssd1680
evidence:
  basis: inferred
  detail: >-
    SSD1680A rev 0.20 draws only the three-color table, so the black/white
    one is taken to be the SSD1683's
layout: ssd1683
three-color-layout: ssd1683-bwr

frame-rate:
  codes:
    0x1 to 0x8: 25 Hz to 200 Hz
    0x9 to 0xf: 37.5 Hz to 187.5 Hz
  inferred: {}

border: none  # the datasheet does not say which row it follows
