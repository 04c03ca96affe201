description: Solomon Systech, 7 groups of 4 phases, for 4.2-inch glass
aliases: [ssd1619]
like: ssd1675b
evidence:
  basis: datasheet
  detail: SSD1619A rev 0.10
layout: ssd1675a
sources: 400
gates: 300

commands:
  write-initial-code: none
  read-initial-code: none
  display-option: 0x37, 7 bytes

tail: [gate-driving-voltage, source-driving-voltage, dummy-line-period,
       gate-line-width]

voltages:
  gate:
    command: gate-driving-voltage
    assume: 20 V
    codes: {0x03 to 0x17: 10 V to 20 V}

frame-rate: {assumed-gates: 300}
