test_sources = files(
  'samples.c', 'test_constraints.c', 'test_dips.c', 'test_formats.c', 'test_gzip.c',
  'test_labels.c', 'test_las.c', 'test_number.c', 'test_obj.c', 'test_off.c', 'test_paths.c',
  'test_pcd.c', 'test_ply.c', 'test_point_tables.c', 'test_precision.c', 'test_stl.c',
)
