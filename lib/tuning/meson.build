lib_sources += files(
  'beta.c', 'clusters.c', 'denoise.c', 'evidence.c', 'faces.c', 'fit.c', 'learn.c', 'merge.c',
  'patches.c', 'peaks.c', 'samples.c', 'split.c', 'trial.c',
)
