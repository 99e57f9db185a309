gamma_designs = files('designs.c')
unit_tests += {
  'gamma-curve': files('test-curve.c') + gamma_designs,
  'gamma-family': files('made-up-family.c', 'test-family.c') + gamma_designs,
  'gamma-response': files('test-response.c') + gamma_designs,
}
