plot_sources += files(
  'axes.c',
  'charts.c',
  'comparison.c',
)
