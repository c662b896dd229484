subdir('shapes')
subdir('tvseg')
subdir('experiments')
subdir('bench')
