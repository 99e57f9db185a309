unit_tests += {
  'burn': files('test-burn.c'),
  'identify': files('test-identify.c'),
  'virtual': files('test-virtual.c'),
}
fuzz_targets += {'virtual': files('fuzz-virtual.c')}
subdir('bridges')
