core_sources += files(
  'keys.c',
  'options.c',
  'otp.c',
  'project.c',
  'properties.c',
  'series-state.c',
  'temperature.c',
)
subdir('check')
subdir('tune')
