core_sources += files(
  'bridge.c',
  'controller.c',
  'counter.c',
  'glass.c',
  'module.c',
)
