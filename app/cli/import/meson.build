cli_sources += files('commands.c', 'import.c', 'scan.c')
