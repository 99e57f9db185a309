unit_tests += {'otp': files('test-otp.c')}
