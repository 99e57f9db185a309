unit_tests += {
  'burn': files('burn/test-burn.c', 'burn/burn-bench.c'),
  'burn-whole': files('burn/test-burn-whole.c', 'burn/burn-bench.c'),
  'device-families': files('test-families.c', 'made-up-family.c'),
  'virtual': files('virtual/test-virtual.c'),
}
fuzz_targets += {'virtual': files('virtual/fuzz-virtual.c')}
