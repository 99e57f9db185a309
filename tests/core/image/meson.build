unit_tests += {'image': files('test-image.c')}
