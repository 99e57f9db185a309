core_sources += files('projects.c', 'registry.c', 'unsupported.c')
subdir('ssd12xx')
subdir('ssd16xx')
