test_sources = files('test_simplex.c', 'test_sphere.c')
