cli_sources += files('chips.c', 'commands.c', 'new.c', 'plot.c', 'presets.c', 'set.c', 'show-json.c', 'show-text.c', 'show.c')
