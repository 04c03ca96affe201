description: UltraChip, a UC8151C for 4.2-inch glass
aliases: [il0398]
like: uc8151c
evidence:
  basis: drivers
  detail: >-
    UC8176c A0.1, which leaves out the table; its layout is as GxEPD2,
    epd-waveshare and Zephyr use it
sources: 400
gates: 300

commands:
  resolution-setting: 0x61, 4 bytes
  gate-source-start: 0x65, 4 bytes
  partial-window: 0x90, 9 bytes

timing: {power-on: 37 ms, power-off: 19 ms}  # as GxEPD2 records them
