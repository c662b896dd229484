test_sources = files('scene.c', 'test_controls.c', 'test_deadline.c', 'test_iteration.c', 'test_tangents.c')
