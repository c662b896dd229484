# A static libtvseg is linked over shared dependencies, so they are listed as flags.
# Requires.private would ask for their own static dependencies, such as the Fortran library.
private_libraries = []
foreach name, package : {
  'cholmod': cholmod, 'lapacke': lapacke, 'openblas': openblas, 'z': zlib, 'lzf': lzf,
}
  if package.type_name() == 'pkgconfig'
    private_libraries += '-L' + package.get_variable(pkgconfig: 'libdir')
  endif
  private_libraries += '-l' + name
endforeach
private_libraries += openmp.found() ? ['-fopenmp', '-lm'] : ['-lm']

configure_file(input: 'tvseg.pc.in', output: 'tvseg.pc',
  configuration: {
    'prefix': get_option('prefix').replace(' ', '\\ '),
    'libdir': '${prefix}' / get_option('libdir'),
    'includedir': '${prefix}' / get_option('includedir'),
    'version': meson.project_version(),
    'private_libraries': ' '.join(private_libraries),
  },
  install_dir: get_option('libdir') / 'pkgconfig',
  install_tag: 'devel',
)
