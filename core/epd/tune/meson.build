core_sources += files(
  'balance.c', 'calibrate.c', 'clock.c', 'cover.c', 'debt.c', 'generate.c', 'ink.c', 'pack.c', 'preview.c',
  'remedy.c', 'retarget-project.c', 'retarget.c', 'rounding.c', 'scale.c', 'score.c', 'series-request.c', 'series.c',
  'series-members.c', 'summary.c',
)
