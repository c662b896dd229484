lib_sources += files(
  'boundaries.c', 'dip.c', 'heap.c', 'merge.c', 'neighbours.c', 'number.c', 'planes.c', 'regions.c',
)
