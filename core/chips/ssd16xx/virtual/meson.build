core_sources += files(
  'commands.c',
  'glass.c',
  'otp.c',
  'table.c',
  'update.c',
)
