# The package is built for a wheel, or else for its tests if an interpreter can run them. None can
# load a library that is built for a sanitizer or for another machine.
loadable = get_option('b_sanitize') == 'none' and not meson.is_cross_build()
python_package = []
if get_option('wheel')
  python = import('python').find_installation(pure: false)
  placing = {'install': true, 'install_dir': python.get_install_dir() / 'tvseg'}
  subdir('tvseg')
elif get_option('python').allowed() and loadable
  suits = 'import numpy, pytest, sys; sys.exit(sys.version_info < (3, 10))'
  # Debian's packages serve only its own interpreter, which need not be the first on the path.
  foreach name : ['python3', '/usr/bin/python3']
    python = find_program(name, required: false)
    if python.found() and run_command(python, '-c', suits, check: false).returncode() == 0
      placing = {}
      subdir('tvseg')
      subdir_done()
    endif
  endforeach
  assert(get_option('python').auto(), 'the Python tests need Python 3.10, NumPy and pytest')
endif
