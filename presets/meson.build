presets_resources = gnome.compile_resources('presets-resources', 'presets.gresource.xml', c_name: 'lsm_presets')
presets_lib = static_library('lsm-presets', 'presets.c', presets_resources,
  c_args: source_args,
  dependencies: formats_dep,
)
presets_dep = declare_dependency(link_with: presets_lib, dependencies: formats_dep)

install_data('presets.ini', install_dir: get_option('datadir') / 'lutsmith/presets')
