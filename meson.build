project('tvseg', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'default_library=both'],
)

cc = meson.get_compiler('c')

add_project_arguments('-D_DEFAULT_SOURCE', '-D_XOPEN_SOURCE=700', language: 'c')
add_project_arguments(cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2',
  '-Wundef', '-Wvla', '-Wwrite-strings',
  '-ffp-contract=off', # compilers agree on results; kernels ask for fused operations by name
  '-fno-math-errno',
), language: 'c')

libm = cc.find_library('m', required: false)
public_headers = include_directories('include')

subdir('lib')
subdir('tools')
if get_option('tests').allowed() and not meson.is_subproject()
  subdir('tests')
endif
