core_sources += files('arena.c', 'found.c', 'guard.c', 'names.c', 'trace.c')
