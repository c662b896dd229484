# A static libtvseg is linked over shared dependencies, so they are listed as flags.
# Requires.private would ask for their own static dependencies, such as the Fortran library.
packages = [lapacke, cblas, zlib, lzf]
needed = []
if cholmod.type_name() == 'pkgconfig'
  packages += cholmod
elif cholmod.found()
  needed += '-lcholmod'
endif
names = []
folders = []
foreach package : packages
  names += package.name()
  folders += package.get_variable(pkgconfig: 'pcfiledir')
endforeach
needed += run_command(find_program('pkg-config', 'pkgconf', native: true), '--libs', names,
  env: {'PKG_CONFIG_PATH': ':'.join(folders)}, check: true).stdout().strip()
needed += (openmp.found() ? ['-fopenmp', '-lm'] : ['-lm']) + stay_loaded

configure_file(input: 'tvseg.pc.in', output: 'tvseg.pc',
  configuration: {
    'prefix': get_option('prefix').replace(' ', '\\ '),
    'libdir': '${prefix}' / get_option('libdir'),
    'includedir': '${prefix}' / get_option('includedir'),
    'version': meson.project_version(),
    'libraries': ' '.join(['-ltvseg'] + (only_static ? needed : [])),
    'private_libraries': only_static ? '' : ' '.join(needed),
  },
  install_dir: get_option('libdir') / 'pkgconfig',
  install_tag: 'devel',
)
