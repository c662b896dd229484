test_sources = files('test_arguments.c', 'test_controls.c', 'test_energy.c', 'test_iteration.c')
