# Four grays for the GDEY0579T93. The timing is the vendor's, as published in
# waveshareteam/e-Paper (EPD_5in79.c).
#
# A long, fine shake leaves every pixel at a middle gray. One push then takes it
# to its own, and an equal push before the shake keeps each row balanced.
name: gray4
description: The vendor's four grays.
evidence: {basis: drivers, detail: the same drive as Waveshare sends}
kind: full
frame-rate: 50 Hz
voltages: {vcom: -1.6 V}
registers: {end-option: [0x22]}  # two frames to discharge
rows:
  white:
    - high 10 frames
    - &shake {repeat: 16, steps: [low 2 frames, high 2 frames]}
    - low 10 frames
  light-gray: [high 1 frame, *shake, low 1 frame]
  dark-gray: [low 1 frame, *shake, high 1 frame]
  black: [low 10 frames, *shake, high 10 frames]
