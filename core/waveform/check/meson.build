core_sources += files(
  'balance.c',
  'check.c',
  'codes.c',
  'diff.c',
  'frames.c',
)
