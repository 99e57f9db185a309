gui_sources += files(
  'application.c', 'commands.c', 'parts.c', 'settings.c', 'shortcuts.c', 'sidebar.c', 'welcome.c',
)
gui_sources += gnome.compile_resources('shell-resources', 'shell.gresource.xml', c_name: 'lsm_shell',
  source_dir: ['.', meson.project_source_root() / 'data/icons'])
