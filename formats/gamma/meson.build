formats_sources += files(
  'columns.c',
  'curve-csv.c',
  'export.c',
  'formats.c',
  'levels-csv.c',
)
