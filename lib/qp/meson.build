lib_sources += files('qp.c', 'two_stage.c')
