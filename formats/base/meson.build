formats_sources += files('csv-columns.c', 'csv.c', 'file.c', 'input.c', 'text.c')
