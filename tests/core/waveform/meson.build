unit_tests += {'timing': files('test-timing.c')}
unit_tests += {'other-families': files('test-other-families.c', 'tune/reference.c')}
subdir('check')
subdir('tune')
