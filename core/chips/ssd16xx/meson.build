core_sources += files(
  'chips.c',
  'codec.c',
  'family.c',
  'layout.c',
  'rails.c',
)
subdir('burn')
subdir('device')
subdir('virtual')
