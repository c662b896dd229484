test_sources = files('test_cholesky.c', 'test_mean.c', 'test_step.c')
