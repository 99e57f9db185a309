# These link the shared library, as a user's program does, and none of the static layers.
foreach name : ['library', 'library-arguments']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: [public_dep, gio_dep, m_dep]),
    env: test_env, depends: cli_exe, protocol: 'tap', suite: 'unit', timeout: 300)
endforeach
