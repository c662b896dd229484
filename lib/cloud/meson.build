lib_sources += files(
  'build.c', 'cell.c', 'crease.c', 'input.c', 'join.c', 'nearest.c', 'normals.c', 'orient.c',
  'outliers.c', 'plane.c', 'surface.c', 'tangent.c', 'terrain.c', 'tiles.c', 'votes.c',
)
