lib_sources += files('direction_tree.c', 'eigen.c', 'simplex.c', 'sphere.c')
