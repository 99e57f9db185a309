unit_tests += {'codec': files('test-codec.c'), 'chip-table': files('test-chip-table.c')}
unit_tests += {'identify': files('test-identify.c')}
unit_tests += {'otp': files('test-otp.c')}
