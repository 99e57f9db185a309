core_sources += files(
  'bridge.c', 'controller.c', 'epd-panel.c', 'epd.c', 'identify.c', 'link.c', 'probe.c',
  'read.c', 'send-steps.c', 'send.c', 'sequence.c', 'tft.c',
  'virtual/bridge.c', 'virtual/controller.c', 'virtual/epd-commands.c', 'virtual/epd-glass.c',
  'virtual/epd-otp.c', 'virtual/epd-table.c', 'virtual/epd-update.c', 'virtual/module.c',
  'virtual/state.c', 'virtual/tft.c',
)
subdir('bridges')
subdir('burn')
