executable('tvseg-experiments',
  'bilateral.c', 'denoised.c', 'errors.c', 'labels.c', 'main.c', 'quality.c', 'setups.c',
  'statistics.c', 'times.c', 'trial.c',
  dependencies: [tvseg_dep, shapes_dep],
  include_directories: lib_headers, # for the inline functions of geometry/vec3.h
)
