unit_tests += {
  'burn': files('test-burn.c', 'burn-bench.c'),
  'burn-whole': files('test-burn-whole.c', 'burn-bench.c'),
  'identify': files('test-identify.c'),
  'virtual': files('test-virtual.c'),
}
fuzz_targets += {'virtual': files('fuzz-virtual.c')}
subdir('bridges')
