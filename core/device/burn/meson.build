core_sources += files(
  'burn.c', 'lot.c', 'plan.c', 'report.c', 'vendor.c',
  'ssd12xx/family.c',
  'ssd16xx/checks.c', 'ssd16xx/compare.c', 'ssd16xx/family.c', 'ssd16xx/flows.c', 'ssd16xx/proof.c',
)
