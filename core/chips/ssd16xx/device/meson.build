core_sources += files(
  'identify.c',
  'panel.c',
  'probe.c',
  'read.c',
  'steps.c',
)
