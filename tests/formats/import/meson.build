fuzz_targets += {'source': files('fuzz-source.c')}
