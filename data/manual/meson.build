# Both files are made from the built program's --help, which a cross build cannot run.
if meson.is_cross_build()
  warning('The man page and the bash completion are left out of a cross build')
  subdir_done()
endif

python = [find_program('python3'), '-B']
custom_target('man-page',
  input: ['manpage.py', metainfo],
  output: 'lutsmith.1',
  command: [python, '@INPUT0@', cli_exe, '@INPUT1@', '@OUTPUT@'],
  depend_files: 'helptext.py',
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
custom_target('bash-completion',
  input: ['completion.py', 'completion.bash.in'],
  output: 'lutsmith',
  command: [python, '@INPUT0@', cli_exe, '@INPUT1@', '@OUTPUT@'],
  depend_files: 'helptext.py',
  install: true,
  install_dir: datadir / 'bash-completion/completions',
)
if get_option('gui')
  install_man('lutsmith-gui.1')
endif
