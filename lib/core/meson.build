lib_sources += files('clock.c', 'error.c', 'isa.c', 'memory.c', 'parallel.c', 'version.c')
kernel_sources += files()
