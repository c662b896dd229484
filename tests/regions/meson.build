test_sources = files('../mesh/fixtures.c', 'test_boundaries.c', 'test_merge.c', 'test_regions.c')
