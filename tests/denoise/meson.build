test_sources = files(
  'fixture.c', 'rig.c', 'test_dirty.c', 'test_handle.c', 'test_kernels.c', 'test_surfaces.c',
  'test_wave.c',
)
