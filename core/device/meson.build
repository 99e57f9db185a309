core_sources += files(
  'controller.c',
  'identify.c',
  'probe.c',
  'read.c',
  'send-report.c',
  'send-steps.c',
  'send.c',
)
subdir('burn')
subdir('virtual')
