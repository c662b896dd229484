test_sources = files('test_direction_tree.c', 'test_eigen.c', 'test_simplex.c', 'test_sphere.c')
