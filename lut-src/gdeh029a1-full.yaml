# Good Display's full refresh for the GDEH029A1. The timing is the vendor's, as
# published in waveshareteam/e-Paper (EPD_2in9.c).
#
# Every pixel is brought to black, flashed, and left white; those that are to
# be black then get one more push. A pixel that changes nets one push, which
# its way back cancels.
name: full
description: The vendor's flashing refresh.
evidence: {basis: drivers, detail: the same drive as GxEPD2 and Waveshare send}
kind: full
params:
  push: 15 frames
phases:
  - name: darken
    time: $push
    white-to-white: high
    white-to-black: high
  - name: flash
    phases:
      - {time: $push, all: low}
      - {time: $push, all: high}
      - {time: $push, all: low}
  - name: draw
    time: $push
    white-to-black: high
    black-to-black: high
  - name: settle
    time: 1 frame
