formats_sources += files('additions.c', 'cells.c', 'diff.c', 'edits.c', 'expression.c', 'layout.c', 'match.c',
  'patch.c', 'spell.c', 'splice.c', 'targets.c', 'verify.c', 'wire.c', 'write.c')
