core_sources += files(
  'guess-mode.c',
  'keys.c',
  'options.c',
  'otp.c',
  'project.c',
  'properties.c',
  'series-state.c',
  'snapshot.c',
  'temperature.c',
)
subdir('check')
subdir('tune')
