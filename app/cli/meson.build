cli_sources = files('cli.c', 'findings.c', 'input.c', 'json.c', 'main.c', 'output.c')
subdir('project')
subdir('import')
subdir('inspect')
subdir('tune')
subdir('gamma')
subdir('device')

cli_exe = executable('lutsmith', cli_sources,
  c_args: source_args,
  dependencies: [presets_dep, plot_dep, json_dep],
  install: true,
)
