lib_sources += files('driver.c')
