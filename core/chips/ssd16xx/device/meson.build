core_sources += files(
  'identify.c',
  'jobs.c',
  'otp-image.c',
  'panel.c',
  'payloads.c',
  'probe.c',
  'protocol.c',
  'read.c',
  'send.c',
  'sense.c',
  'steps.c',
)
