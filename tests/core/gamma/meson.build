gamma_designs = files('designs.c')
unit_tests += {
  'gamma-curve': files('test-curve.c') + gamma_designs,
}
