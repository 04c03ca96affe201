description: Solomon Systech, an SSD2677 for 4.2-inch glass
like: ssd2677
evidence:
  basis: inferred
  detail: >-
    no datasheet was found, so commands and table come from the SSD2677 and
    from one driver (Tinnci/zectrix-note4-platform)
sources: 400
gates: 300
