test_sources = files(
  '../mesh/fixtures.c', 'polygon.c', 'test_boundaries.c', 'test_clouds.c', 'test_dips.c',
  'test_merge.c', 'test_outlines.c', 'test_regions.c',
)
