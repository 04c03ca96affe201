description: One push on the pixels that change.
kind: fast
phases:
  - name: push
    time: 300 ms
    white-to-black: high
    black-to-white: low
