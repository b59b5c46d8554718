reader_sources = files('banner.c', 'doubts.c', 'foreign.c', 'frame.c', 'lines.c', 'marks.c',
  'matrix_market.c', 'npy.c', 'numerals.c', 'octave.c', 'read_matrix.c', 'reader.c', 'sheet.c',
  'span.c', 'table.c')
