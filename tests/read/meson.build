test_sources = files(
  'samples.c', 'test_formats.c', 'test_labels.c', 'test_number.c', 'test_obj.c', 'test_off.c',
  'test_paths.c', 'test_ply.c', 'test_stl.c',
)
