core_sources += files(
  'chips.c',
  'codec.c',
  'family.c',
  'layout.c',
  'otp-map.c',
  'otp-options.c',
  'rails.c',
  'wording.c',
)
subdir('burn')
subdir('device')
subdir('virtual')
core_sources += files('read.c', 'read-commands.c', 'read-looks.c', 'read-panel.c', 'read-uses.c')
