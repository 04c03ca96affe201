sources += files(
  'context.c',
  'diag.c',
  'doc.c',
  'encoding.c',
  'file.c',
  'json.c',
  'names.c',
  'os.c',
  'shipped.c',
  'text.c',
  'units.c',
  'yaml.c',
)
