# Good Display's full refresh for its UltraChip panels, such as the GDEW029T5 and
# the GDEW042T2. The timing is the vendor's, as published in ZinggJM/GxEPD2.
#
# A pixel is first driven away from its color for as long as it is driven
# towards it at the end. In the flash between, VCOM swings against the sources,
# which doubles the field.
name: full
description: The vendor's flashing refresh.
evidence: {basis: drivers, detail: the same drive as GxEPD2 sends}
kind: full
frame-rate: 100 Hz
phases:
  - {name: invert, time: 16 frames, white: high, black: low}
  - name: flash
    phases:
      - {time: 40 frames, white: low, black: low, vcom: high}
      - {time: 40 frames, white: high, black: high, vcom: low}
  - {name: balance, time: 20 frames, white: high, black: low}
  - {name: draw, time: 36 frames, white: low, black: high}
