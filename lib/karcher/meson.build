lib_sources += files(
  'cg.c', 'cholesky.c', 'descent.c', 'direct.c', 'labelset_mean.c', 'mean.c', 'newton.c',
  'objective.c',
)
if cholmod.found()
  configure_file(input: 'cholmod_header.h.in', output: 'cholmod_header.h',
    configuration: {'header': cholmod_header})
  lib_sources += files('piece_cholmod.c')
else
  lib_sources += files('piece_absent.c')
endif
