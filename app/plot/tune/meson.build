plot_sources += files('chart.c', 'filmstrip.c', 'lightness.c', 'series.c')
