if have_cpp
  test_sources = files('test_wrapper.cpp')
endif
