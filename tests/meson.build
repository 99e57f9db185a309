# The folders below add to these:
#   unit_tests   name: sources, linked with every layer but the programs
#   fuzz_targets name: sources; its seeds are in fuzz/seeds/NAME
unit_tests = {}
fuzz_targets = {}

test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LSM_SOURCE_DIR': meson.project_source_root(),
  'LSM_BUILD_DIR': meson.project_build_root(),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/lsan.supp',
})
support_lib = static_library('lsm-test', 'support/support.c', dependencies: core_dep)
support_dep = declare_dependency(link_with: support_lib, dependencies: [presets_dep, plot_dep, xml_dep])

subdir('core/base')
subdir('core/image')
subdir('core/waveform')
subdir('core/chips/ssd16xx')
subdir('core/project')
subdir('core/gamma')
subdir('core/chips/ssd12xx')
subdir('core/bus/bridges')
subdir('core/device')
subdir('formats/bytes')
subdir('formats/import')
subdir('formats/patch')
subdir('formats/project')
subdir('formats/gamma')
subdir('formats/device')
subdir('presets')
subdir('lib')
subdir('fuzz')
subdir('bench')

foreach name, sources : unit_tests
  test(name, executable('test-' + name, sources, dependencies: support_dep),
    env: test_env, protocol: 'tap', suite: 'unit', timeout: 300)
endforeach

# A layer that called against the arrows would not link on its own.
shared_library('core-alone', link_whole: core_lib, override_options: ['b_lundef=' + (not get_option('fuzz')).to_string()])
shared_library('formats-alone', link_whole: formats_lib, link_with: core_lib,
  override_options: ['b_lundef=' + (not get_option('fuzz')).to_string()])

pytest = find_program('support/pytest')
test('cli', pytest, args: meson.current_source_dir() / 'cli', env: test_env, suite: 'cli', timeout: 1200)
if get_option('gui')
  # Synthetic input can outrun a dialog. A test gets two more tries, and the log names each that needed one.
  test('gui', pytest, args: ['--reruns', '2', '-rRfEs', meson.current_source_dir() / 'gui'],
    env: test_env, suite: 'gui', timeout: 2400)
endif
