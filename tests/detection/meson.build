test_sources = files(
  '../../tools/bench-shapes/score.c', '../../tools/bench-shapes/spindles.c', 'fixture.c',
  'test_options.c', 'test_runs.c', 'test_shapes.c',
)
