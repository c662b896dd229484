test_sources = files(
  'fixture.c', 'test_colours.c', 'test_files.c', 'test_meshes.c', 'test_names.c', 'test_reals.c',
  'test_tables.c',
)
