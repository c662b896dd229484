cholmod = dependency('CHOLMOD', required: false, method: 'pkg-config')
if not cholmod.found() # SuiteSparse 5 has no .pc file
  cholmod = cc.find_library('cholmod', has_headers: 'suitesparse/cholmod.h')
endif
openmp = dependency('openmp', required: get_option('openmp'))
lib_dependencies = [libm, openmp, cholmod, dependency('lapacke'), dependency('openblas')]
lib_headers = [public_headers, include_directories('.')]

# Each folder adds to these lists, and includes only from folders before it.
lib_sources = []
kernel_sources = [] # compiled once for each instruction set: see core/simd.h
foreach folder : [
  'core', 'geometry', 'mesh', 'labelset', 'problem', 'qp', 'karcher', 'atv', 'ltv', 'splitting',
  'regions', 'tuning', 'solver', 'metrics', 'io/read', 'io/write',
]
  subdir(folder)
endforeach

instruction_sets = {'plain': ['-DTVS_LANES=1']}
lib_arguments = []
if host_machine.cpu_family() == 'x86_64'
  lib_arguments += '-DTVS_X86_KERNELS'
  instruction_sets += {
    'avx2': ['-DTVS_LANES=8', '-mavx2', '-mfma'],
    'avx512': ['-DTVS_LANES=16', '-mavx512f', '-mavx512dq', '-mavx512vl', '-mfma'],
  }
endif

kernels = []
foreach name, arguments : instruction_sets
  kernels += static_library('kernels-' + name, kernel_sources,
    c_args: [lib_arguments, arguments, '-DTVS_KERNEL_SUFFIX=' + name],
    include_directories: lib_headers,
    gnu_symbol_visibility: 'hidden',
  )
endforeach

# Tests and the benchmark link this archive, so that they reach the hidden functions.
libtvseg_internal = static_library('tvseg-internal', lib_sources,
  c_args: lib_arguments,
  dependencies: lib_dependencies,
  include_directories: lib_headers,
  link_whole: kernels,
  gnu_symbol_visibility: 'hidden',
)
tvseg_internal_dep = declare_dependency(
  compile_args: lib_arguments,
  dependencies: lib_dependencies,
  include_directories: lib_headers,
  link_with: libtvseg_internal,
)
