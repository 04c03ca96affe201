description: UltraChip, a UC8253 for 4.2-inch glass
like: uc8253
evidence:
  basis: datasheet
  detail: UC8276c A0.6
sources: 400
gates: 300

commands:
  resolution-setting: 0x61, 4 bytes
  gate-source-start: 0x65, 4 bytes
  partial-window: 0x90, 9 bytes
