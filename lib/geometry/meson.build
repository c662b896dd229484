lib_sources += files('eigen.c', 'simplex.c', 'sphere.c')
