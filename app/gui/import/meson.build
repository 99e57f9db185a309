gui_sources += files('chooser.c', 'feature.c', 'job.c', 'open.c', 'table-row.c')
gui_sources += gnome.compile_resources('import-resources', 'import.gresource.xml', c_name: 'lsm_import')
