# The linker takes from the static layers only what these files need. That leaves out the bridges and the picture
# readers, and with them libftdi and gdk-pixbuf.
symbol_map = meson.current_source_dir() / 'lutsmith.map'
public_lib = shared_library('lutsmith',
  'arguments.c', 'error.c', 'export.c', 'figures.c', 'findings.c', 'keys.c', 'library.c', 'project.c',
  c_args: source_args,
  dependencies: presets_dep,
  # GLib keeps pointers into the library, such as the names of error domains, so it must never be unloaded.
  link_args: ['-Wl,--version-script=' + symbol_map, '-Wl,--as-needed', '-Wl,-z,nodelete'],
  link_depends: symbol_map,
  # The first number is the soname's, and changes only if a promise is broken.
  version: '0.1.0',
  install: true,
)
public_dep = declare_dependency(link_with: public_lib, include_directories: include_directories('.'))
install_headers('lutsmith.h')

# The flags are spelt out, because Meson would list GLib and the rest, whose headers a caller does not need.
import('pkgconfig').generate(
  name: 'Lutsmith',
  filebase: 'lutsmith',
  description: 'Reads, edits, checks and exports e-paper waveforms and TFT gamma registers',
  libraries: ['-L${libdir}', '-llutsmith'],
)
