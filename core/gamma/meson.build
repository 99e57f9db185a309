core_sources += files(
  'chip-table.c',
  'chip.c',
  'curve.c',
  'design.c',
  'keys.c',
  'monotone.c',
  'power.c',
)
