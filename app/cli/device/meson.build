cli_sources += files('bench.c', 'bridges.c', 'burn.c', 'commands.c', 'probe.c', 'read.c', 'send.c')
