core_sources += files(
  'chain.c',
  'check.c',
  'chips.c',
  'family.c',
  'fbtft.c',
  'fit-gamma.c',
  'fit-supplies.c',
  'fit-volts.c',
  'gamma.c',
  'ladder.c',
  'power.c',
  'report.c',
  'retarget.c',
  'symmetry.c',
  'vcom-otp.c',
)
subdir('device')
core_sources += files('read.c', 'read-blocks.c', 'read-words.c')
