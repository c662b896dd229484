lib_sources += files('driver.c', '../solver/shapes.c')
