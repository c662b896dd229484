check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

# The widest kernels, without their instructions, so that any machine can test their logic.
wide_kernels = static_library('kernels-wide', kernel_sources,
  c_args: [lib_arguments, '-DTVS_LANES=16', '-DTVS_KERNEL_SUFFIX=wide', '-Wno-psabi'],
  include_directories: lib_headers,
  override_options: ['optimization=1'],
)

# For test_use_comma_locale(), which fails without it. Warnings make localedef's status useless.
localedef = find_program('localedef', required: false)
if localedef.found()
  run_command(localedef, '--force', '--charmap', files('support/comma.charmap'),
    '--inputfile', files('support/comma.locale'), meson.current_build_dir() / 'comma-locale',
    check: false)
endif

test_support_dep = declare_dependency(
  dependencies: [check, tvseg_internal_dep, shapes_dep, dependency('threads')],
  include_directories: include_directories('.'),
  link_args: ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup,--wrap=free'],
  link_with: [
    static_library('test-support', 'support/allocations.c', 'support/locale.c', 'support/main.c',
      c_args: '-DTEST_LOCALE_PATH="@0@"'.format(meson.current_build_dir()),
      dependencies: [check, tvseg_internal_dep]),
    wide_kernels,
  ],
)

# Programs run side by side, so idle threads must sleep.
test_settings = {'env': {'OMP_WAIT_POLICY': 'passive'}, 'timeout': 300}

# Each folder sets test_sources, which become one program, and may add to its environment.
foreach folder : [
  'core', 'geometry', 'mesh', 'cloud', 'labelset', 'problem', 'qp', 'karcher', 'atv', 'ltv',
  'splitting', 'regions', 'noise', 'tuning', 'denoise', 'primitives', 'detection', 'solver',
  'metrics', 'read', 'write', 'keep', 'runs', 'embedding', 'cpp',
]
  test_sources = []
  test_environment = {}
  subdir(folder)
  if test_sources.length() > 0
    test(folder, executable('test-' + folder, test_sources, dependencies: test_support_dep),
      env: test_settings['env'] + test_environment, timeout: test_settings['timeout'])
  endif
endforeach

subdir('fuzz')
subdir('examples')
subdir('command')
subdir('python')
