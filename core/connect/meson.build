core_sources += files(
  'virtual-state.c',
)
