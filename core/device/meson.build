core_sources += files('bridge.c', 'image.c', 'pattern.c')
subdir('bridges')
