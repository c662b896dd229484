# Generated meshes for the tests, the benchmark and the experiments. Nothing here is installed.
shapes_dep = declare_dependency(
  dependencies: libm,
  include_directories: [public_headers, include_directories('..')],
  link_with: static_library('shapes',
    'box.c', 'defects.c', 'edit.c', 'part.c', 'place.c', 'ply.c', 'random.c', 'sensor.c', 'shape.c',
    'sphere.c', 'voxels.c',
    include_directories: [lib_headers, include_directories('..')], # for the inline vec3.h
  ),
)

tvseg_shape = executable('tvseg-shape', 'main.c', dependencies: [shapes_dep, tvseg_internal_dep])
