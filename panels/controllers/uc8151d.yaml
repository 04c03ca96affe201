description: UltraChip, 6 groups of 4 phases in each row, rails up to 15 V
like: uc8151c
evidence:
  basis: drivers
  detail: >-
    UC8151d rev 0.6, which leaves out the table; its size is as GxEPD2 and
    Adafruit_EPD use it
layout: uc8151d
three-color-layout: uc8151d-bwr

commands:
  auto-sequence: 0x17, 1 byte
  # Drivers also send the UC8151C's sizes, with the seventh group empty.
  lut-vcom: 0x20, table, padded to 44 bytes
  lut-ww: 0x21, table, padded to 42 bytes
  lut-kw: 0x22, table, padded to 42 bytes
  lut-wk: 0x23, table, padded to 42 bytes
  lut-kk: 0x24, table, padded to 42 bytes
  lut-option: 0x2a, 2 bytes
  gate-source-start: 0x65, 3 bytes
  low-voltage-select: 0xe4, 1 byte

# The same codes give 4 V more than on the UC8151C.
voltages:
  gate:
    command: power-setting
    byte: 1
    mask: 0x03
    codes: {0x00 to 0x03: 20 V to 17 V}
  high:
    command: power-setting
    byte: 2
    mask: 0x3f
    codes: {0x00 to 0x2b: 6.4 V to 15 V, 0x2c to 0x3f: 15 V}
  low:
    command: power-setting
    byte: 3
    mask: 0x3f
    codes: {0x00 to 0x2b: -6.4 V to -15 V, 0x2c to 0x3f: -15 V}

timing: {power-on: 72 ms, power-off: 39 ms}  # as GxEPD2 records them
