test_sources = files('test_brute_force.c', 'test_kernels.c', 'test_relaxation.c')
