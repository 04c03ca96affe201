# Imported from mode-0 in a.pack, a table for the ssd2677.
kind: full
frame-rate: 50 Hz

# 560 ms in all: 28 frames.
layout:
  name: ssd2677
  as: mono
  rows:
    black:
      - {steps: [low 10 frames]}
      - {repeat: 2, steps: [high 2 frames, low 2 frames]}
      - {steps: [high 10 frames]}
    white:
      - {steps: [high 10 frames, ground 8 frames, low 10 frames]}
    vcom:
      - {steps: [ground 10 frames]}
      - {repeat: 2, steps: [ground 2 frames, ground 2 frames]}
      - {steps: [ground 10 frames]}
      - {repeat: 0}
    rails:
      - {steps: [ground 10 frames]}
      - {repeat: 2, steps: [ground 2 frames, ground 2 frames]}
      - {steps: [ground 10 frames]}
  unused-frame-rate: 12.5 Hz
  spare:  # bits that drive nothing, by command and offset
    0x20:
      0: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x08]
