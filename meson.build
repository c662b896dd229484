project('tvseg', 'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: [
    'c_std=c11', 'cpp_std=c++11', 'buildtype=release', 'warning_level=3', 'default_library=both',
  ],
)

cc = meson.get_compiler('c')
fs = import('fs')

version = meson.project_version().split('.')
foreach part, number : {'MAJOR': version[0], 'MINOR': version[1], 'PATCH': version[2]}
  assert(fs.read('include/tvseg/core.h').contains(f'#define TVSEG_VERSION_@part@ @number@ '),
    f'TVSEG_VERSION_@part@ in core.h must be @number@, as in meson.build')
endforeach

add_project_arguments('-D_DEFAULT_SOURCE', '-D_XOPEN_SOURCE=700', language: 'c')
add_project_arguments(cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2',
  '-Wundef', '-Wvla', '-Wwrite-strings',
  '-ffp-contract=off', # compilers agree on results; kernels ask for fused operations by name
  '-fno-math-errno',
  '-ffp-exception-behavior=maytrap', # as in GCC: Clang must not raise what the source does not
), language: 'c')
if host_machine.cpu_family() == 'x86' # the x87's spare digits would undo deliberate roundings
  add_project_arguments('-msse2', '-mfpmath=sse', language: 'c')
endif

# Only examples, tests and the benchmark are C++, and they are left out where there is no compiler.
only_library = meson.is_subproject() or get_option('wheel')
have_cpp = not only_library and add_languages('cpp', native: false, required: false)
if have_cpp
  add_project_arguments(meson.get_compiler('cpp').get_supported_arguments(
    '-Wconversion', '-Wshadow',
  ), language: 'cpp')
endif

libm = cc.find_library('m', required: false)
public_headers = include_directories('include')

subdir('lib')
if get_option('wheel')
  subdir('python')
  subdir_done()
endif

subdir('pkgconfig')
install_subdir('include/tvseg', install_dir: get_option('includedir'), install_tag: 'devel')
if only_library
  subdir_done()
endif

subdir('tools')
subdir('examples')
if get_option('tests').allowed()
  subdir('python')
  subdir('tests')
endif
