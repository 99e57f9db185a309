gui_sources += files(
  'aid.c', 'calibrate.c', 'feature.c', 'generate.c', 'picture-choice.c', 'preview-page.c', 'retarget.c',
  'series.c', 'transport.c', 'waveform-aids.c',
)
