# A package file leads to the folder of cholmod.h. SuiteSparse 5 has none, and the compiler's own
# search then finds both the library and, in a folder of its own or not, the header.
cholmod_header = 'cholmod.h'
cholmod = dependency('', required: false)
if get_option('cholmod').allowed()
  cholmod = dependency('CHOLMOD', required: false, method: 'pkg-config')
  if not cholmod.found()
    cholmod_header = cc.has_header('cholmod.h') ? 'cholmod.h' : 'suitesparse/cholmod.h'
    cholmod = cc.find_library('cholmod', has_headers: cholmod_header,
      required: get_option('cholmod'))
  endif
endif
openmp = dependency('openmp', required: get_option('openmp'))
lapacke = dependency(get_option('lapacke'), method: 'pkg-config')
cblas = dependency(get_option('cblas'), method: 'pkg-config')
zlib = dependency('zlib', method: 'pkg-config')
lzf = dependency('liblzf', method: 'pkg-config', include_type: 'system')
lib_dependencies = [libm, openmp, cholmod, lapacke, cblas, zlib, lzf]
lib_headers = [public_headers, include_directories('.')]

# Each folder adds to these lists, and includes only from folders before it.
lib_sources = []
kernel_sources = [] # compiled once for each instruction set: see core/simd.h
foreach folder : [
  'core', 'geometry', 'mesh', 'cloud', 'labelset', 'problem', 'qp', 'karcher', 'atv', 'ltv',
  'splitting', 'regions', 'noise', 'tuning', 'denoise', 'primitives', 'detection', 'solver',
  'metrics', 'io/read', 'io/write', 'io/keep',
]
  subdir(folder)
endforeach

instruction_sets = {'plain': ['-DTVS_LANES=1']}
lib_arguments = []
if host_machine.cpu_family() == 'x86_64'
  lib_arguments += '-DTVS_X86_KERNELS'
  instruction_sets += {
    'avx2': ['-DTVS_LANES=8', '-mavx2', '-mfma'],
    'avx512': ['-DTVS_LANES=16', '-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mfma'],
  }
endif

kernels = []
foreach name, arguments : instruction_sets
  kernels += static_library('kernels-' + name, kernel_sources,
    c_args: [lib_arguments, arguments, '-DTVS_KERNEL_SUFFIX=' + name],
    include_directories: lib_headers,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach

# Tests and the benchmark link this archive, so that they reach the hidden functions.
libtvseg_internal = static_library('tvseg-internal', lib_sources,
  c_args: lib_arguments,
  dependencies: lib_dependencies,
  include_directories: lib_headers,
  link_whole: kernels,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
tvseg_internal_dep = declare_dependency(
  compile_args: lib_arguments,
  dependencies: lib_dependencies,
  include_directories: lib_headers,
  link_with: libtvseg_internal,
)

# The real libraries are linked from the same objects.
version_script = []
stay_loaded = [] # dlclose() would unload OpenMP from under its sleeping threads
if host_machine.system() not in ['darwin', 'windows']
  version_script += '-Wl,--version-script=' + meson.current_source_dir() / 'libtvseg.map'
  stay_loaded += '-Wl,-z,nodelete'
endif
libtvseg = library('tvseg',
  dependencies: lib_dependencies,
  link_args: version_script + stay_loaded,
  link_depends: 'libtvseg.map',
  link_whole: libtvseg_internal,
  version: meson.project_version(),
  soversion: version[0],
  install: not get_option('wheel'),
)
only_static = get_option('default_library') == 'static'
tvseg_dep = declare_dependency(
  include_directories: public_headers,
  link_with: libtvseg,
  link_args: only_static ? stay_loaded : [],
)
meson.override_dependency('tvseg', tvseg_dep)

# Where an installed program finds the shared library: beside itself, so that a prefix may move.
if get_option('prefix') == '/usr'
  installed_rpath = ''
elif get_option('bindir') == 'bin' and host_machine.system() == 'linux'
  installed_rpath = '$ORIGIN/..' / get_option('libdir')
else
  installed_rpath = get_option('prefix') / get_option('libdir')
endif
