test_sources = files('test_brute_force.c', 'test_costs.c', 'test_relaxation.c')
