core_sources += files('family.c')
