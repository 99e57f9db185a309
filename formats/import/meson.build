formats_sources += files('build.c', 'fit.c', 'import.c', 'merge.c', 'readers.c', 'scan.c', 'select.c')
