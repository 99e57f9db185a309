core_sources += files(
  'check.c',
  'coverage.c',
  'diff.c',
  'ranges.c',
  'slots.c',
  'waivers.c',
)
