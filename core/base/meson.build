core_sources += files('basis.c', 'difference.c', 'error.c', 'finding.c', 'number.c', 'origin.c', 'text.c')
