formats_sources += files('picture.c')
