test_sources = files(
  'fixtures.c', 'test_input.c', 'test_nearest.c', 'test_normals.c', 'test_orient.c',
  'test_random.c', 'test_tiles.c',
)
