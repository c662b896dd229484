lib_sources += files()
kernel_sources += files('cost_kernels.c')
