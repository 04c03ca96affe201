# A short shake, then one push, on the pixels that change.
#
# The shake swings the particles both ways for equal times, which frees them
# and adds no net drive. The push then carries them across. The two changing
# rows mirror each other, so a pixel that goes there and back nets zero, and a
# pixel that stays is not driven at all.
description: A short shake, then one push on the pixels that change.
kind: fast
evidence: {basis: inferred, detail: "its times are typical of vendors' tables"}
params:
  push: 300 ms
  shake: 2 frames # each half of a swing
  shakes: 2
phases:
  - name: shake
    repeat: $shakes
    phases:
      - {time: $shake, white-to-black: low, black-to-white: high}
      - {time: $shake, white-to-black: high, black-to-white: low}
  - name: push
    time: $push
    white-to-black: high
    black-to-white: low
  - name: settle
    time: 1 frame
temperatures: # cold ink is slower; how much depends on the film
  - {to: 10 C, scale: 2}
  - {from: 10 C, to: 18 C, scale: 1.4}
  - {from: 18 C}
