core_sources += files(
  'bridges.c',
  'chips.c',
  'virtual-state.c',
  'virtual.c',
)
