lib_sources += files('number.c')
