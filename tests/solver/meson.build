test_sources = files(
  'test_arguments.c', 'test_clouds.c', 'test_controls.c', 'test_energy.c', 'test_iteration.c',
  'test_survey.c',
)
