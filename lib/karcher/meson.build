lib_sources += files(
  'cg.c', 'cholesky.c', 'descent.c', 'direct.c', 'labelset_mean.c', 'mean.c', 'newton.c',
  'objective.c',
)
