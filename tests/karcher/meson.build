test_sources = files('test_mean.c', 'test_step.c')
if cholmod.found()
  test_sources += files('test_cholesky.c')
endif
