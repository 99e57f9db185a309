gui_sources += files('dialogs.c', 'notes-view.c', 'part-names.c', 'property-row.c', 'widgets.c')
