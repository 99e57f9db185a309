formats_sources += files('file.c')
