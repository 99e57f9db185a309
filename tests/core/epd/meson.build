unit_tests += {'codec': files('test-codec.c'), 'timing': files('test-timing.c')}
subdir('check')
subdir('tune')
