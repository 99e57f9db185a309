unit_tests += {'project-file': files('test-project-file.c')}
fuzz_targets += {'project': files('../../fuzz/fuzz-project.c')}
