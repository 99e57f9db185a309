gui_sources += files(
  'burn-dialog.c', 'burn-jobs.c', 'burn-view.c', 'feature.c', 'jobs.c', 'page.c', 'send.c', 'station.c', 'worker.c',
)
gui_sources += gnome.compile_resources('device-resources', 'device.gresource.xml', c_name: 'lsm_device')
