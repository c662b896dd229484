lib_sources += files('beta.c', 'learn.c')
