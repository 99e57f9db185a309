umockdev_dep = dependency('umockdev-1.0', version: '>= 0.16', include_type: 'system', required: false)
umockdev_wrapper = find_program('umockdev-wrapper', required: false)
if not umockdev_dep.found() or not umockdev_wrapper.found()
  warning('The tests of the ftdi and spidev bridges are left out: they need umockdev')
  subdir_done()
endif

fake_lib = static_library('lsm-fake',
  'fake/adapter.c', 'fake/board.c', 'fake/engine.c', 'fake/panel.c', 'fake/testbed.c', 'talk.c',
  dependencies: [core_dep, umockdev_dep],
)
fake_dep = declare_dependency(link_with: [fake_lib, support_lib], dependencies: [core_dep, umockdev_dep])
executable('ftdi-rig', 'fake/rig.c', dependencies: fake_dep)

# umockdev's library is loaded before the sanitizer's.
fake_env = test_env
fake_env.append('ASAN_OPTIONS', 'verify_asan_link_order=0')
foreach name : ['ftdi', 'ftdi-open', 'spidev']
  test(name, umockdev_wrapper, args: executable('test-' + name, 'test-' + name + '.c', dependencies: fake_dep),
    env: fake_env, protocol: 'tap', suite: 'unit', timeout: 300)
endforeach
