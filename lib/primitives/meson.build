lib_sources += files('choose.c', 'fit.c', 'guess.c', 'primitive.c', 'surface.c')
