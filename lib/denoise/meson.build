lib_sources += files('denoiser.c', 'fit.c', 'run.c', '../solver/denoise.c')
