test_sources = files('test_eigen.c', 'test_simplex.c', 'test_sphere.c')
