lib_sources += files(
  'blas.c', 'error.c', 'isa.c', 'memory.c', 'parallel.c', 'sums.c', 'team.c', 'version.c',
)
lib_sources += files(host_machine.system() == 'windows' ? 'system_windows.c' : 'system_posix.c')
