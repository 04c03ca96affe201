# A refresh of the pixels that change, for the GDEW042T2. Their timing is that
# of ZinggJM/GxEPD2. That also pushes the other pixels 3 frames towards their
# color at every update, which would pile up, so here they rest.
name: partial
description: A pull, then a push, on the pixels that change.
evidence: {basis: drivers, detail: changing pixels get the drive of GxEPD2}
kind: fast
frame-rate: 100 Hz
phases:
  - {name: pull, time: 26 frames, white-to-black: low, black-to-white: high}
  - {name: push, time: 29 frames, white-to-black: high, black-to-white: low}
  - {name: settle, time: 1 frame}
