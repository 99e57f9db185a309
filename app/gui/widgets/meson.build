gui_sources += files('dialogs.c', 'notes-view.c', 'property-row.c', 'widgets.c')
