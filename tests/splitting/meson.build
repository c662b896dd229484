test_sources = files()
