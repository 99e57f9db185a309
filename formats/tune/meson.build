formats_sources += files('tune-csv.c')
