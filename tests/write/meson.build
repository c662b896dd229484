test_sources = files(
  'fixture.c', 'test_clouds.c', 'test_colours.c', 'test_files.c', 'test_geojson.c', 'test_meshes.c',
  'test_names.c', 'test_reals.c', 'test_shapes.c', 'test_tables.c',
)
