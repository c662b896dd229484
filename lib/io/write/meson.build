lib_sources += files(
  'colours.c', 'decimal.c', 'file.c', 'labels.c', 'nearby.c', 'obj.c', 'palette.c', 'path.c',
  'ply.c', 'put.c', 'result.c', 'rows.c', 'tables.c', 'vtk.c',
)
