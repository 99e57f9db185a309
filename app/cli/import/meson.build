cli_sources += files('commands.c', 'import.c', 'patch.c', 'scan.c')
