lib_sources += files('simplex.c', 'sphere.c')
