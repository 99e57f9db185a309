core_sources += files(
  'bridge.c',
  'controller.c',
  'module.c',
)
