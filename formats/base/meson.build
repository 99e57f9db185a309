formats_sources += files('csv-columns.c', 'csv.c', 'file.c', 'format-type.c', 'input.c', 'table.c', 'text.c')
