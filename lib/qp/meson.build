lib_sources += files('qp.c')
