lib_sources += files(
  '../file_error.c', 'buffer.c', 'cursor.c', 'decimal_marks.c', 'draft.c', 'encoding.c',
  'formats.c', 'gzip.c', 'headings.c', 'label_cells.c', 'label_direction.c', 'label_header.c',
  'label_preamble.c', 'las.c', 'number.c', 'obj.c', 'off.c', 'off_binary.c', 'pcd.c',
  'pcd_header.c', 'plain_row.c', 'ply.c', 'ply_header.c', 'point_columns.c', 'point_preamble.c',
  'point_table.c', 'precision.c', 'read_constraints.c', 'read_labelset.c', 'read_mesh.c', 'row.c',
  'rules.c', 'source.c', 'span.c', 'stl_binary.c', 'stl_text.c', 'table_lines.c', 'text.c',
)
