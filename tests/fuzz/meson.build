# ./run builds and runs the fuzzers. Compiling them here too keeps them in step with the library.
static_library('fuzz-targets',
  'fuzz.c', 'fuzz_gzip.c', 'fuzz_keep.c', 'fuzz_labels.c', 'fuzz_las.c', 'fuzz_obj.c',
  'fuzz_off.c', 'fuzz_pcd.c', 'fuzz_ply.c', 'fuzz_points.c', 'fuzz_rules.c', 'fuzz_stl.c',
  dependencies: tvseg_internal_dep.partial_dependency(compile_args: true, includes: true),
)
