test_sources = files('../read/samples.c', 'test_keep.c')
