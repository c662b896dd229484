lib_sources += files('labelset.c', 'presets.c')
