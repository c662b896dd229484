lib_sources += files(
  'boundaries.c', 'dip.c', 'grid.c', 'heap.c', 'merge.c', 'neighbours.c', 'number.c', 'outlines.c',
  'planes.c', 'regions.c', 'ring_boundary.c', 'ring_grid.c', 'rings.c', 'simplify.c',
)
