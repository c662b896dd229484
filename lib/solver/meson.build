lib_sources += files(
  'constraints.c', 'costs.c', 'denoise.c', 'labels.c', 'measure.c', 'methods.c', 'options.c',
  'prepare.c', 'reorder.c', 'result.c', 'run.c', 'shapes.c', 'snapshot.c', 'solver.c', 'survey.c',
  'weights.c',
)
