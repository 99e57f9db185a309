cli_sources += files('commands.c', 'import.c', 'input.c', 'scan.c')
