png = dependency('libpng', version: '>= 1.6.22', required: get_option('png'), include_type: 'system')
assimp = dependency('assimp', required: get_option('assimp'), include_type: 'system')

command_sources = files(
  'arguments.c', 'denoise.c', 'findings.c', 'fit.c', 'help.c', 'info.c',
  'interrupt.c', 'job.c', 'json.c', 'load.c', 'load_bytes.c', 'main.c', 'message.c', 'options.c',
  'output_checks.c', 'outputs.c', 'paths.c', 'progress.c', 'segment.c', 'solve.c', 'truth.c',
  'values.c',
  'report/advice.c', 'report/common.c', 'report/fit.c', 'report/segments.c',
  'report/shape_list.c', 'report/shapes.c',
)
if png.found()
  subdir('picture')
endif
if assimp.found()
  command_sources += files('import.c', 'import_axes.c', 'import_scene.c', 'import_unpack.c')
endif

tvseg_command = executable('tvseg', command_sources,
  c_args: [
    '-DHAVE_PNG=@0@'.format(png.found().to_int()),
    '-DHAVE_ASSIMP=@0@'.format(assimp.found().to_int()),
  ],
  dependencies: [tvseg_dep, libm, png, assimp, zlib],
  install: true,
  install_rpath: installed_rpath,
)
install_man('tvseg.1')
