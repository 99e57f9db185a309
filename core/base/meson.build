core_sources += files('basis.c', 'difference.c', 'error.c', 'finding.c', 'merge-findings.c', 'number.c', 'origin.c', 'text.c')
