test_sources = files('fixture.c', 'test_invariance.c', 'test_noise.c', 'test_pyramid.c')
