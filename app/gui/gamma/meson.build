gui_sources += files('feature.c')
