lib_sources += files(
  'bodies.c', 'calibrate.c', 'contest.c', 'dissolve.c', 'driver.c', 'freeform.c', 'grow.c',
  'layout.c', 'merge.c', 'move.c', 'pieces.c', 'refit.c', 'relabel.c', 'roughness.c',
  'sampler.c', 'scene.c', 'search.c', 'seed.c', 'separate.c', 'split.c', 'tiles.c',
)
