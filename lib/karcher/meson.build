lib_sources += files('cg.c')
