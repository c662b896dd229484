lib_sources += files(
  'chambolle_pock.c', 'coordinate.c', 'relaxation.c', 'review.c', 'rounding.c', 'schedule.c',
  'sweep.c',
)
kernel_sources += files('load_kernels.c', 'review_kernels.c', 'step_kernels.c')
