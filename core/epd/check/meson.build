core_sources += files(
  'balance.c',
  'check.c',
  'codes.c',
  'coverage.c',
  'diff-waveform.c',
  'diff.c',
  'frames.c',
  'ranges.c',
  'slots.c',
  'waivers.c',
)
