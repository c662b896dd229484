command_sources += files(
  'image.c', 'outlines.c', 'picture.c', 'raster.c', 'scene.c', 'shade.c', 'views.c',
)
