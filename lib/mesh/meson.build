lib_sources += files(
  'build.c', 'components.c', 'cracks.c', 'ears.c', 'edges.c', 'hosts.c', 'input.c', 'kd_tree.c',
  'layers.c', 'measure.c', 'mesh.c', 'options.c', 'orient.c', 'point_tree.c', 'sides.c', 'sort.c',
  'tolerance.c', 'triangulate.c', 'usage.c', 'vertices.c', 'weld.c',
)
