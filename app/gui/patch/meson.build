gui_sources += files('dialog.c', 'diff-view.c', 'feature.c')
