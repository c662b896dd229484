lib_sources += files(
  'answer.c', 'blend.c', 'costs.c', 'driver.c', 'factor.c', 'layout.c', 'mixtures.c', 'newton.c',
  'patches.c', 'penalties.c', 'progress.c', 'span.c', 'stages.c', 'uniform.c',
)
kernel_sources += files('edge_kernels.c', 'newton_kernels.c', 'node_kernels.c')
