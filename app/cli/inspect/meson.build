cli_sources += files('check.c', 'commands.c', 'diff.c', 'export.c', 'waive.c')
