lib_sources += files('contract.c', 'noise.c', 'overhang.c', 'pyramid.c', 'relief.c', 'spectrum.c')
