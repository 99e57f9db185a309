cli_sources += files(
  'commands.c',
  'curve.c',
  'fit-report.c',
  'fit.c',
  'report-json.c',
  'report-text.c',
)
