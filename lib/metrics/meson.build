lib_sources += files('labellings.c')
