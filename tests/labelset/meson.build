test_sources = files('test_labelset.c')
