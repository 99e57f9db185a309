cli_sources += files('bench.c', 'bridges.c', 'burn.c', 'burn-lot.c', 'burn-report.c', 'commands.c', 'probe.c', 'read.c', 'send.c')
