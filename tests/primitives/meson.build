test_sources = files('test_fit.c', 'test_surface.c')
