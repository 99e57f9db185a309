core_sources += files(
  'checks.c',
  'compare.c',
  'content.c',
  'flows.c',
  'proof.c',
)
