description: Solomon Systech, 7 groups of 4 phases
aliases: [il3897]
like: ssd1675b
evidence:
  basis: datasheet
  detail: IL3897, with the SSD1675B's line times
layout: ssd1675a

commands:
  write-initial-code: none
  read-initial-code: none
  display-option: 0x37, 7 bytes
  write-user-id: none

tail: [gate-driving-voltage, source-driving-voltage, dummy-line-period,
       gate-line-width]

reset:
  gate-driving-voltage: 19  # 21 V

voltages:
  high:
    command: source-driving-voltage
    codes: &positive
      0x23 to 0x50: 9 V to 18 V
      0x8e to 0xce: 2.4 V to 8.8 V
  weak: {command: source-driving-voltage, byte: 1, codes: *positive}
  low:
    command: source-driving-voltage
    byte: 2
    codes: {0x1a to 0x3e by 2: -9 V to -18 V}
  gate: {command: gate-driving-voltage, codes: {0x03 to 0x19: 10 V to 21 V}}

timing: {power-on: 91 ms, power-off: 173 ms}  # as GxEPD2 records them
