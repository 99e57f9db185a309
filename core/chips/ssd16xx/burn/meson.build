core_sources += files(
  'checks.c',
  'compare.c',
  'content.c',
  'flows.c',
  'plan.c',
  'proof.c',
  'vcom.c',
)
