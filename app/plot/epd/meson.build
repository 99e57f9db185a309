plot_sources += files('timeline-layout.c', 'timeline.c', 'trace.c')
