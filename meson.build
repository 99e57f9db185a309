project('lutsmith', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
app_id = 'org.lutsmith.Lutsmith'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DLSM_VERSION="@0@"'.format(meson.project_version()),
  '-DLSM_APP_ID="@0@"'.format(app_id),
  '-DG_LOG_DOMAIN="Lutsmith"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    '-Wshadow', '-Wformat=2', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wvla',
    '-Wno-missing-field-initializers',
    # Callbacks take their parameters from GLib and GTK.
    '-Wno-unused-parameter',
  ),
  language: 'c',
)
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif
source_args = get_option('analyzer') ? ['-fanalyzer'] : []

root_inc = include_directories('.')
m_dep = cc.find_library('m', required: false)
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
cairo_dep = dependency('pangocairo', include_type: 'system')
pixbuf_dep = dependency('gdk-pixbuf-2.0', include_type: 'system')
ftdi_dep = dependency('libftdi1', include_type: 'system')

# Each layer sees only the ones above it in this list.
subdir('core')
subdir('formats')
subdir('presets')
subdir('lib')
subdir('app')
subdir('data')
if get_option('tests')
  subdir('tests')
endif
