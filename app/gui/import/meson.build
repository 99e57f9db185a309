gui_sources += files('feature.c', 'open.c')
