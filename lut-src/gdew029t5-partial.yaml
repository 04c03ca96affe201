# One push on the pixels that change, for the GDEW029T5 and the GDEW029T5D. The
# timing is that of ZinggJM/GxEPD2, in frames of the panel's own rate.
name: partial
description: One push on the pixels that change.
evidence: {basis: drivers, detail: the same drive as GxEPD2 sends}
kind: fast
params:
  push: 32 frames
phases:
  - {name: push, time: $push, white-to-black: high, black-to-white: low}
  - {name: settle, time: 1 frame}
