lib_sources += files('primitive.c')
