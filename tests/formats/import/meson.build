fuzz_targets += {'source': files('fuzz-source.c')}
unit_tests += {'source-registers': files('test-registers.c')}
