# Good Display's partial refresh for the GDEH029A1. The timing is the vendor's,
# as published in waveshareteam/e-Paper (EPD_2in9.c).
#
# Each pixel that changes gets 16 frames towards its new color. Those that turn
# black start a little sooner, and pause once.
name: partial
description: The vendor's refresh of the pixels that change, without a flash.
evidence: {basis: drivers, detail: the same drive as GxEPD2 and Waveshare send}
kind: fast
phases:
  - {name: lead, time: 3 frames, white-to-black: high}
  - {name: push, time: 5 frames, white-to-black: high, black-to-white: low}
  - {name: pause, time: 1 frame, black-to-white: low}
  - {name: push, time: 8 frames, white-to-black: high, black-to-white: low}
  - {name: trail, time: 2 frames, black-to-white: low}
  - {name: settle, time: 1 frame}
