lib_sources += files(
  'bend.c', 'beta.c', 'clusters.c', 'coarse.c', 'denoise.c', 'evidence.c', 'faces.c', 'fit.c', 'learn.c',
  'merge.c', 'noise.c', 'patches.c', 'samples.c', 'split.c', 'trial.c',
)
