description: Solomon Systech, an SSD1680 for square glass
like: ssd1680
evidence:
  basis: datasheet
  detail: SSD1681 rev 0.13
sources: 200
gates: 200
