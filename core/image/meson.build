core_sources += files('image.c', 'pattern.c')
