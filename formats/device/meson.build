formats_sources += files(
  'burn-log.c', 'burn-session.c', 'export-sequence.c', 'picture.c', 'sequence-text.c', 'session.c',
)
