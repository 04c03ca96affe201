sources += files(
  'bytecode.c',
  'ops.c',
  'pack.c',
  'pack_info.c',
  'planes.c',
  'program.c',
  'script.c',
  'sequence.c',
)
