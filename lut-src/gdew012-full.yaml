# Clear and set, for a segment panel: lutc's own, as Good Display publishes none.
#
# Every segment is flashed and left white, and the black ones are then drawn.
# They get as much drive towards white beforehand, so both rows net zero. No
# phase mixes high and low, which a swinging VCOM would play one after the other.
name: full
description: Clears every segment, then draws the black ones.
evidence:
  basis: inferred
  detail: lutc's own waveform, timed to the specification's 1.5 to 4 s
kind: full
params:
  push: 600 ms
phases:
  - {name: balance, time: $push, black: low}
  - name: clear
    phases:
      - {time: $push, all: high}
      - {time: $push, all: low}
  - {name: set, time: $push, black: high}
  - {name: settle, time: 40 ms}
