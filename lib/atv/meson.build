lib_sources += files(
  'answer.c', 'chambolle_pock.c', 'coarsening.c', 'costs.c', 'cycle.c', 'forest.c', 'labelling.c',
  'load.c', 'mixtures.c', 'multilevel.c', 'slot_map.c', 'relaxation.c', 'review.c', 'rows.c',
  'schedule.c', 'sweep.c',
)
kernel_sources += files(
  'cost_kernels.c', 'edge_kernels.c', 'forest_kernels.c', 'step_kernels.c', 'transfer_kernels.c',
)
