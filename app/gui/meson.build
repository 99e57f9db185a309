adw_dep = declare_dependency(
  dependencies: dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  compile_args: ['-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2'],
)

# Each folder includes only those that come before it, or other features.
gui_sources = []
subdir('document')
subdir('widgets')
subdir('window')
subdir('import')
subdir('inspect')
subdir('patch')
subdir('waveform')
subdir('otp')
subdir('tune')
subdir('gamma')
subdir('device')
subdir('shell')

gui_lib = static_library('lsm-gui', gui_sources,
  c_args: source_args,
  dependencies: [presets_dep, plot_dep, adw_dep],
)
# Whole, because nothing refers to the resources.
gui_dep = declare_dependency(link_whole: gui_lib, dependencies: [presets_dep, plot_dep, adw_dep])
gui_exe = executable('lutsmith-gui', 'main.c', c_args: source_args, dependencies: gui_dep, install: true)
