subdir('check')
subdir('tune')
