cli_sources += files(
  'commands.c',
  'curve.c',
  'fit-report.c',
  'fit.c',
  'keys-help.c',
  'report-json.c',
  'report-text.c',
)
