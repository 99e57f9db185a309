core_sources = []
subdir('base')
subdir('trace')
subdir('image')
subdir('waveform')
subdir('gamma')
subdir('chips')
subdir('project')
subdir('bus')
subdir('device')
subdir('connect')

core_lib = static_library('lsm-core', core_sources,
  c_args: source_args,
  include_directories: root_inc,
  dependencies: [gio_dep, m_dep, ftdi_dep],
)
core_dep = declare_dependency(link_with: core_lib, include_directories: root_inc, dependencies: [gio_dep, m_dep])
