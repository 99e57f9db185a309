unit_tests += {'check': files('test-check.c')}
