command_sources += files(
  'image.c', 'outlines.c', 'picture.c', 'placement.c', 'raster.c', 'scene.c', 'shade.c',
  'splats.c', 'views.c',
)
