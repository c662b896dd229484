lib_sources += files('noise.c', 'overhang.c', 'pyramid.c', 'relief.c')
