core_sources += files(
  'generate.c',
  'remedy.c',
  'retarget.c',
  'series-members.c',
  'series-request.c',
  'series.c',
  'summary.c',
)
