lib_sources += files('cg.c', 'cholesky.c', 'labelset_mean.c', 'mean.c')
