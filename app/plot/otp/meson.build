plot_sources += files('bands-draw.c', 'bands.c', 'map.c')
