description: UltraChip, 7 groups of 4 phases in each row and a border row
aliases: [gd7965, il0326]
like: uc8151c
evidence:
  basis: datasheet
  detail: UC8179c rev 0.6
layout: uc8179
three-color-layout: uc8179-bwr
sources: 800
gates: 600

commands:
  panel-setting: 0x00, 1 byte
  booster-soft-start: 0x06, 3 to 4 bytes
  dual-spi: 0x15, 1 byte
  auto-sequence: 0x17, 1 byte
  lut-border: 0x25, table
  lut-option: 0x2a, 2 bytes
  kw-lut-option: 0x2b, 3 bytes
  vcom-data-interval: 0x50, 1 to 2 bytes
  end-voltage-setting: 0x52, 1 byte
  resolution-setting: 0x61, 4 bytes
  gate-source-start: 0x65, 4 bytes
  partial-window: 0x90, 9 bytes
  low-voltage-select: 0xe4, 1 byte
  temperature-boundary: 0xe7, 1 byte

reset:
  power-setting: 07 17 3a 3a 03  # internal supplies, 20 V, 14 V, -14 V, 3 V

voltages:
  gate:
    command: power-setting
    byte: 1
    mask: 0x07
    codes: {0x10 to 0x13: 9 V to 12 V, 0x14 to 0x17: 17 V to 20 V}
  high:
    command: power-setting
    byte: 2
    mask: 0x3f
    codes: &positive {0x00 to 0x3f: 2.4 V to 15 V}
  low:
    command: power-setting
    byte: 3
    mask: 0x3f
    codes: {0x00 to 0x3f: -2.4 V to -15 V}
  weak: {command: power-setting, byte: 4, mask: 0x3f, codes: *positive}
  vcom: {command: vcom-dc-setting, codes: {0x00 to 0x4f: -0.1 V to -4.05 V}}

frame-rate:
  mask: 0x0f
  codes:
    0x00 to 0x03: 5 Hz to 20 Hz
    0x04 to 0x0c: 30 Hz to 110 Hz
    0x0d to 0x0f: [130 Hz, 150 Hz, 200 Hz]

# The values that make the border follow a row that changes color.
border:
  command: vcom-data-interval
  mask: 0xb1
  white-to-black: [0x11, 0x20]
  black-to-white: [0x10, 0x21]

timing: {power-on: 134 ms, power-off: 40 ms}  # as GxEPD2 records them
