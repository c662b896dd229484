test_sources = files('test_qp.c')
