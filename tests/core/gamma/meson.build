gamma_designs = files('designs.c')
unit_tests += {
  'gamma-check': files('test-check.c') + gamma_designs,
  'gamma-curve': files('test-curve.c') + gamma_designs,
  'gamma-fit': files('test-fit.c') + gamma_designs,
  'gamma-model': files('test-model.c') + gamma_designs,
}
