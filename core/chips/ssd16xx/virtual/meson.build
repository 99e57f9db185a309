core_sources += files(
  'commands.c',
  'glass.c',
  'lengths.c',
  'model.c',
  'otp.c',
  'replies.c',
  'update.c',
)
