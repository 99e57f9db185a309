core_sources += files(
  'bridge.c',
  'link.c',
  'sequence.c',
)
subdir('bridges')
