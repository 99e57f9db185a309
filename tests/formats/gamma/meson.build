fuzz_targets += {'gamma-csv': files('fuzz-csv.c')}
