lib_sources += files(
  'colours.c', 'decimal.c', 'file.c', 'geojson.c', 'labels.c', 'nearby.c', 'obj.c', 'palette.c',
  'path.c', 'ply.c', 'put.c', 'region_tables.c', 'result.c', 'rows.c', 'seams.c', 'tables.c', 'vtk.c',
)
