core_sources += files('arena.c', 'force.c', 'found.c', 'guard.c', 'names.c', 'trace.c')
