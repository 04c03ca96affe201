rows:
  black: [low 10 frames, {repeat: 2, steps: [high 2 frames, low 2 frames]}, high 200 ms]
  white: [high 10 frames, ground 8 frames, low 10 frames]
