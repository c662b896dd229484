command_sources += files(
  'image.c', 'legend.c', 'lettering.c', 'order.c', 'outlines.c', 'pen.c', 'picture.c',
  'placement.c', 'poles.c', 'raster.c', 'scene.c', 'sets.c', 'shade.c', 'splats.c',
  'stereonet.c', 'views.c',
)
