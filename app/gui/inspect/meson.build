gui_sources += files('choices.c', 'compare.c', 'export-view.c', 'feature.c', 'finding-row.c', 'findings-view.c',
  'name-menu.c')
gui_sources += gnome.compile_resources('inspect-resources', 'inspect.gresource.xml', c_name: 'lsm_inspect')
