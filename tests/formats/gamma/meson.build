unit_tests += {'gamma-source': files('test-source.c')}
fuzz_targets += {'gamma-csv': files('fuzz-csv.c'), 'gamma-source': files('fuzz-source.c')}
