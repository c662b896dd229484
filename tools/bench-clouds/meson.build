# The cliff of docs/clouds.md, and its timing table. Never installed.
tvseg_clouds = executable('tvseg-clouds', 'cliff.c', 'main.c', 'table.c',
  dependencies: [shapes_dep, tvseg_internal_dep],
)
