unit_tests += {'presets': files('test-presets.c')}
