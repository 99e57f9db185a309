gui_sources += files('document.c', 'history.c', 'view-state.c')
