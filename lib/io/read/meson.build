lib_sources += files(
  '../file_error.c', 'buffer.c', 'cursor.c', 'draft.c', 'encoding.c', 'formats.c',
  'label_cells.c', 'label_header.c', 'label_lines.c', 'label_numbers.c', 'label_preamble.c',
  'number.c', 'obj.c', 'off.c', 'off_binary.c', 'ply.c', 'ply_header.c', 'read_labelset.c',
  'read_mesh.c', 'row.c', 'source.c', 'span.c', 'stl_binary.c', 'stl_text.c',
)
