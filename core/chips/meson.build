core_sources += files('registry.c')
subdir('ssd12xx')
subdir('ssd16xx')
