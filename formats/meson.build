formats_sources = files('compare.c', 'export.c', 'format.c', 'output.c', 'own-export.c')
subdir('base')
subdir('bytes')
subdir('source')
subdir('import')
subdir('project')
subdir('patch')
subdir('gamma')
subdir('tune')
subdir('device')

formats_lib = static_library('lsm-formats', formats_sources,
  c_args: source_args,
  dependencies: [core_dep, xml_dep, pixbuf_dep],
)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: core_dep)
