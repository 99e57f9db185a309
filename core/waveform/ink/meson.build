core_sources += files(
  'calibrate.c',
  'ink.c',
  'preview.c',
)
