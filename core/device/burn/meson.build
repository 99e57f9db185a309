core_sources += files(
  'burn.c',
  'lot.c',
  'plan.c',
  'report.c',
  'vendor.c',
)
