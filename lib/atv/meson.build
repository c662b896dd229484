lib_sources += files(
  'answer.c', 'chambolle_pock.c', 'coarsening.c', 'costs.c', 'cut.c', 'cycle.c', 'draft.c',
  'driver.c', 'forest.c', 'labelling.c', 'load.c', 'maxflow.c', 'mixtures.c', 'multilevel.c',
  'relaxation.c', 'review.c', 'rows.c', 'schedule.c', 'slot_map.c', 'sweep.c',
)
kernel_sources += files(
  'cost_kernels.c', 'draft_kernels.c', 'forest_kernels.c', 'reading_kernels.c', 'step_kernels.c',
  'transfer_kernels.c',
)
