lib_sources += files('annotate.c', 'convert.c', 'keep.c', 'output.c')
