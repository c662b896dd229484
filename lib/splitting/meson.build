lib_sources += files(
  'assignment.c', 'driver.c', 'feasible.c', 'iterate.c', 'multipliers.c', 'prepare.c', 'stages.c',
  'state.c', 'tangents.c', 'watch.c',
)
