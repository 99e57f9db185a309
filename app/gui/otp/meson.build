gui_sources += files('bands-view.c', 'feature.c', 'page.c', 'side.c', 'slot-editor.c', 'slot-list.c')
gui_sources += gnome.compile_resources('otp-resources', 'otp.gresource.xml', c_name: 'lsm_otp')
