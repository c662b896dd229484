executable('tvseg-experiments',
  'labels.c', 'main.c', 'quality.c', 'setups.c', 'statistics.c', 'times.c', 'trial.c',
  dependencies: [tvseg_dep, shapes_dep],
)
