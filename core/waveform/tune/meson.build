core_sources += files(
  'balance.c',
  'compensation.c',
  'generate.c',
  'recipe.c',
  'retarget.c',
  'rounding.c',
  'scale.c',
)
