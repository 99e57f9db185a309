unit_tests += {
  'check': files('test-check.c'),
  'check-slots': files('test-slots.c'),
}
