plot_sources = files('canvas.c')
subdir('epd')
subdir('otp')
subdir('gamma')
subdir('tune')

plot_lib = static_library('lsm-plot', plot_sources,
  c_args: source_args,
  dependencies: [formats_dep, cairo_dep],
)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: [formats_dep, cairo_dep])
