core_sources += files(
  'bridge.c',
  'link.c',
  'protocol.c',
  'sequence.c',
)
subdir('bridges')
