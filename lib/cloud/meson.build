lib_sources += files('build.c', 'input.c', 'join.c', 'kd_tree.c', 'normals.c', 'orient.c')
