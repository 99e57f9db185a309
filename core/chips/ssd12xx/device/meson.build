core_sources += files(
  'burn.c',
  'jobs.c',
  'ports.c',
  'protocol.c',
  'steps.c',
  'virtual.c',
)
