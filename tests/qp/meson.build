test_sources = files('test_qp.c', 'test_two_stage.c')
