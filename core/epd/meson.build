core_sources += files(
  'chip.c', 'describe.c', 'edit.c', 'field.c', 'group.c', 'keys.c', 'overlap.c', 'panel.c', 'rail.c', 'rate.c',
  'timing.c', 'track.c', 'value.c', 'waveform.c',
)
subdir('check')
subdir('tune')
