# The package is whole in the build folder too, where the tests import it.
foreach source : [
  '__init__.py', '_api.pyi', '_arrays.py', '_denoise.py', '_errors.py', '_library.py', '_mesh.py',
  '_regions.py', '_results.py', '_segment.py', '_worker.py', 'py.typed',
]
  python_package += fs.copyfile(source, kwargs: placing)
endforeach

headers = []
foreach name : [
  'cloud', 'control', 'core', 'denoise', 'io', 'keep', 'labelset', 'mesh', 'regions', 'result',
  'shapes', 'solver',
]
  headers += files('../../include/tvseg' / name + '.h')
endforeach
python_package += custom_target(input: headers, output: '_api.py',
  command: [python, files('../read_headers.py'), '@OUTPUT@', '@INPUT@'],
  build_by_default: true, kwargs: placing)

# Its own copy of the library, which calls itself even if the process has loaded another.
python_package += shared_module('tvseg',
  name_prefix: 'lib', name_suffix: 'so',
  dependencies: lib_dependencies,
  link_args: stay_loaded + cc.get_supported_link_arguments('-Wl,-Bsymbolic'),
  link_whole: libtvseg_internal,
  kwargs: placing,
)
