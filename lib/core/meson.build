lib_sources += files(
  'clock.c', 'error.c', 'isa.c', 'memory.c', 'pages.c', 'parallel.c', 'team.c', 'version.c',
)
kernel_sources += files()
