sources += files(
  'bus.c',
  'drive.c',
  'loop.c',
  'plan.c',
  'registers.c',
  'signal.c',
  'waveform.c',
)
