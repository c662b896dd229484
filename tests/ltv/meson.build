test_sources = files(
  'scene.c', 'test_controls.c', 'test_convergence.c', 'test_deadline.c', 'test_kernels.c', 'test_random.c', 'test_tiny.c',
)
