cli_sources += files(
  'balance.c', 'calibrate.c', 'commands.c', 'edit.c', 'generate.c', 'mend.c', 'preview-tft.c', 'preview.c',
  'report.c', 'retarget.c', 'scale.c', 'series.c',
)
