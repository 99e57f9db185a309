core_sources += files(
  'controller.c',
  'send-steps.c',
  'send.c',
)
subdir('burn')
subdir('virtual')
