# With -Dfuzz=true each target is a libFuzzer program. Otherwise it replays its seeds as a test.
foreach name, sources : fuzz_targets
  if get_option('fuzz')
    executable('fuzz-' + name, sources, dependencies: support_dep, link_args: '-fsanitize=fuzzer')
  else
    test('replay-' + name, executable('fuzz-' + name, sources, 'replay.c', dependencies: support_dep),
      args: meson.current_source_dir() / 'seeds' / name, env: test_env, suite: 'fuzz', timeout: 300)
  endif
endforeach
