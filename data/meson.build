datadir = get_option('datadir')
metainfo = files(app_id + '.metainfo.xml')

subdir('manual')
install_subdir('schema', install_dir: datadir / 'lutsmith', exclude_files: 'meson.build')
# udev looks in lib, whatever the libdir.
install_data('60-lutsmith.rules', install_dir: 'lib/udev/rules.d')
install_data(meson.project_source_root() / 'README.md', meson.project_source_root() / 'CONTRIBUTING.md',
  install_dir: datadir / 'doc/lutsmith')
install_subdir(meson.project_source_root() / 'docs', install_dir: datadir / 'doc/lutsmith')

if get_option('gui')
  install_data(app_id + '.desktop', install_dir: datadir / 'applications')
  install_data(metainfo, install_dir: datadir / 'metainfo')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
  install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
  gnome.post_install(gtk_update_icon_cache: true, update_desktop_database: true, update_mime_database: true)
endif
