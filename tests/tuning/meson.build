test_sources = files(
  'fixture.c', 'test_beta.c', 'test_clusters.c', 'test_learn.c', 'test_learn_limits.c',
  'test_samples.c',
)
