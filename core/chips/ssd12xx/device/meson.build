core_sources += files(
  'burn.c',
  'steps.c',
  'virtual.c',
)
