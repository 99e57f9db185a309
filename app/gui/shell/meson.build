gui_sources += files(
  'actions.c', 'application.c', 'feature.c', 'files.c', 'recent.c', 'recovery.c', 'settings.c', 'shortcuts.c',
  'sidebar.c', 'welcome.c', 'window.c',
)
gui_sources += gnome.compile_resources('shell-resources', 'shell.gresource.xml', c_name: 'lsm_shell',
  source_dir: ['.', meson.project_source_root() / 'data/icons'])
