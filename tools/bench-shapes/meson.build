# The spindles of docs/shapes.md, and its tables. Nothing here is installed.
spindles_dep = declare_dependency(
  dependencies: shapes_dep,
  link_with: static_library('spindles', 'score.c', 'spindles.c', dependencies: shapes_dep),
)
tvseg_spindles = executable('tvseg-spindles', 'write.c',
  dependencies: [spindles_dep, tvseg_internal_dep])

# CGAL's shape detection is under the GPL and slow to compile, so this is built only on request.
eigen = dependency('eigen3', required: false, include_type: 'system')
if have_cpp and eigen.found() and meson.get_compiler('cpp').has_header('CGAL/Shape_detection/Efficient_RANSAC.h')
  executable('tvseg-bench-shapes', 'cgal.cpp', 'main.c',
    build_by_default: false,
    cpp_args: ['-DCGAL_DISABLE_GMP', '-DCGAL_EIGEN3_ENABLED', '-DNDEBUG'],
    dependencies: [spindles_dep, tvseg_internal_dep, eigen],
    override_options: ['cpp_std=c++14', 'optimization=2'],
  )
endif
