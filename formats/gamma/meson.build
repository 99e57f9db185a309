formats_sources += files(
  'block.c',
  'columns.c',
  'curve-csv.c',
  'export.c',
  'fbtft.c',
  'formats.c',
  'gamma-xml.c',
  'levels-csv.c',
)
