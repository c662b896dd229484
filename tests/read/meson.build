test_sources = files('test_number.c')
