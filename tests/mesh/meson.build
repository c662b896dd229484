test_sources = files(
  'fixtures.c', 'test_bad_input.c', 'test_clean.c', 'test_degenerate.c', 'test_nonmanifold.c',
  'test_orient.c', 'test_polygons.c', 'test_shapes.c', 'test_sort.c', 'test_weld.c',
)
