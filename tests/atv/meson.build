test_sources = files(
  'fixture.c', 'test_brute_force.c', 'test_convergence.c', 'test_costs.c', 'test_draft.c',
  'test_drivers.c', 'test_relaxation.c',
)
