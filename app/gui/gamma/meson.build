gui_sources += files(
  'chart-view.c',
  'controls.c',
  'feature.c',
  'fitting.c',
  'page.c',
  'preview.c',
  'session.c',
)
gui_sources += gnome.compile_resources('gamma-resources', 'gamma.gresource.xml', c_name: 'lsm_gamma')
