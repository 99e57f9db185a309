core_sources += files('basis.c', 'error.c', 'finding.c', 'number.c', 'origin.c', 'text.c')
