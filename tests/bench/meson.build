if get_option('gui')
  executable('bench-window', 'bench-window.c', dependencies: gui_dep)
endif
