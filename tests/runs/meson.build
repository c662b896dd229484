test_sources = files('invariants.c', 'recipe.c', 'surfaces.c', 'test_runs.c', 'written.c')
