core_sources += files(
  'clock.c',
  'pack.c',
  'regroup.c',
  'schedule.c',
)
