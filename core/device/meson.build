subdir('bridges')
