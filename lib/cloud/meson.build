lib_sources += files(
  'build.c', 'cell.c', 'input.c', 'join.c', 'nearest.c', 'orient.c', 'plane.c', 'surface.c',
  'tangent.c', 'terrain.c', 'tiles.c', 'votes.c',
)
