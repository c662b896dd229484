lib_sources += files(
  'candidates.c', 'denoiser.c', 'detail.c', 'fields.c', 'fit.c', 'flats.c', 'local.c', 'plan.c',
  'planes.c', 'run.c', 'stages.c', 'surface.c', 'unfold.c', 'walk.c', 'wave.c',
)
kernel_sources += files('crease_kernels.c', 'descent_kernels.c')
