# A refresh of the pixels that change, for the GDEW075T7. The timing is that of
# ZinggJM/GxEPD2. Each row pulls for as long as it pushes, and so nets zero.
name: partial
description: A pull, then a push, on the pixels that change.
evidence: {basis: drivers, detail: the same drive as GxEPD2 sends}
kind: fast
frame-rate: 50 Hz
rows:
  black-to-white: [high 35 frames, low 35 frames]
  white-to-black: [low 30 frames, ground 5 frames, high 30 frames]
