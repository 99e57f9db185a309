unit_tests += {'sequence-text': files('test-sequence-text.c')}
fuzz_targets += {'sequence': files('fuzz-sequence.c')}
