fuzz_targets += {'patch': files('fuzz-patch.c')}
