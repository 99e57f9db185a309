formats_sources += files('build.c', 'copies.c', 'fit.c', 'found.c', 'import.c', 'merge.c', 'readers.c', 'scan.c', 'select.c', 'sift.c', 'source.c')
