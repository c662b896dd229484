executable('tvseg-calibrate', 'curves.c', 'main.c', 'scans.c',
  dependencies: [tvseg_internal_dep, shapes_dep],
)
