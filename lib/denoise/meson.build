lib_sources += files(
  'average.c', 'candidates.c', 'denoiser.c', 'detail.c', 'fields.c', 'fit.c', 'flats.c', 'plan.c',
  'planes.c', 'run.c', 'stages.c', 'surface.c', 'unfold.c', '../solver/denoise.c',
)
kernel_sources += files('crease_kernels.c', 'descent_kernels.c')
