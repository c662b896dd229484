lib_sources += files('answer.c', 'graph.c', 'instance.c', 'order.c', 'problem.c')
