test_sources = files('test_graph.c')
