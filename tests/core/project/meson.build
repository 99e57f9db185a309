unit_tests += {'check-slots': files('test-slots.c')}
unit_tests += {'checker': files('test-checker.c')}
