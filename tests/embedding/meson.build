test_sources = files(
  'job.c', 'test_host.c', 'test_lifetimes.c', 'test_limits.c', 'test_threads.c', 'tour.c',
)
if openmp.found()
  test_sources += files('test_openmp.c')
endif

# With AVX-512, OpenBLAS needs no buffer for small matrices, which would hide a missing check for one.
test_environment = {'OPENBLAS_CORETYPE': 'Prescott'}

if not only_static
  shared = get_option('default_library') == 'both' ? libtvseg.get_shared_lib() : libtvseg
  test('unload',
    executable('test-unload', 'unload.c', dependencies: dependency('dl'),
      include_directories: public_headers),
    args: shared,
    # LeakSanitizer crashes on the thread-local storage of a library that dlopen() has loaded.
    env: {'OMP_NUM_THREADS': '2', 'OMP_WAIT_POLICY': 'active', 'LSAN_OPTIONS': 'detect_leaks=0'},
  )
endif
