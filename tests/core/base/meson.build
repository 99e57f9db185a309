unit_tests += {'number': files('test-number.c')}
