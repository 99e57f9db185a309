foreach name : ['balance', 'generate', 'ink', 'retarget', 'scale', 'series']
  unit_tests += {'tune-' + name: files('test-@0@.c'.format(name), 'reference.c')}
endforeach

fuzz_targets += {'tune-csv': files('fuzz-tune-csv.c')}
