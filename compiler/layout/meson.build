sources += files(
  'fields.c',
  'layout.c',
  'solomon.c',
  'ssd2677.c',
  'ultrachip.c',
)
