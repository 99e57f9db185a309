unit_tests += {
  'ssd12xx-check': files('test-check.c') + gamma_designs,
  'ssd12xx-fit': files('test-fit.c') + gamma_designs,
  'ssd12xx-model': files('test-model.c') + gamma_designs,
}
