test_sources = files('job.c', 'test_host.c', 'test_lifetimes.c', 'test_threads.c')
if openmp.found()
  test_sources += files('test_openmp.c')
endif
