lib_sources += files(
  'build.c', 'edges.c', 'hosts.c', 'input.c', 'measure.c', 'mesh.c', 'options.c', 'sides.c',
  'sort.c', 'triangulate.c',
)
