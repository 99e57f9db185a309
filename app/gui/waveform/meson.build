gui_sources += files(
  'bytes-view.c', 'editor.c', 'feature.c', 'grid-view.c', 'grid.c', 'groups.c', 'inspector.c', 'page.c',
  'register-entry.c', 'timeline-pointer.c', 'timeline-view.c', 'timeline-zoom.c',
)
gui_sources += gnome.compile_resources('waveform-resources', 'waveform.gresource.xml', c_name: 'lsm_waveform')
