test_sources = files('test_labellings.c')
