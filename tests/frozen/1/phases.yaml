format: 1
name: brisk
description: Every key of a source with phases.
kind: fast
evidence: {basis: inferred, detail: a sample}
max-time: 2 s
allow: {dc-balance: the nudge is not balanced}
frame-rate: 50 Hz
voltages: {high: 15 V, low: -15000 mV, weak: 5 V, vcom: code 0x36, gate: 20 V}
registers: {end-option: 0x22}
params: {push: 0.3 s, swings: 2}
phases:
  - name: shake
    repeat: $swings
    phases:
      - repeat: 3
        phases:
          - &pull {time: 20 ms, white-to-black: low, black-to-white: high}
          - {<<: *pull, white-to-black: high, black-to-white: low}
      - {time: 2 frames}
  - {name: nudge, time: 3 frames, unchanged: weak, frame-rate: 100 Hz}
  - {name: push, time: $push, white-to-black: high, black-to-white: low}
temperatures:
  - {to: 10 C, scale: 2}
  - {from: 10 C, to: 20 C, params: {push: 400 ms}}
  - {from: 20 C, to: 50 C}
