formats_sources += files('build.c', 'fit.c', 'import.c', 'merge.c', 'scan.c', 'select.c', 'table.c')
