unit_tests += {
  'input': files('test-input.c'),
  'csv': files('test-csv.c'),
  'readers': files('test-readers.c'),
  'export': files('test-export.c'),
}
fuzz_targets += {
  'bytes': files('fuzz-bytes.c'),
  'csv': files('fuzz-csv.c'),
}
