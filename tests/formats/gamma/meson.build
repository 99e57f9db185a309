unit_tests += {'gamma-source': files('test-source.c')}
