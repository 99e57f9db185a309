unit_tests += {'check-slots': files('test-slots.c')}
unit_tests += {'checker': files('test-checker.c')}
unit_tests += {'otp-map': files('test-otp-map.c')}
