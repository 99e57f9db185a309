gui_sources += files(
  'actions.c', 'feature.c', 'files.c', 'menus.c', 'open.c', 'pages.c', 'recent.c', 'recovery.c', 'save.c', 'window.c',
)
gui_sources += gnome.compile_resources('window-resources', 'window.gresource.xml', c_name: 'lsm_window')
