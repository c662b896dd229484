test_sources = files('test_memory.c', 'test_parallel.c')
