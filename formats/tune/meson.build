formats_sources += files('scene.c', 'tune-csv.c')
