# The kind, triangles and noise of the mesh that each example is given.
example_meshes = {
  'progress': ['part', '1000', '0.1'],
  'sweep': ['box', '1200', '0.15'],
  'polycube': ['sphere', '2000', '0.1'],
  'openmesh': ['box', '1200', '0.05'],
}

foreach name, example : examples
  test('example-' + name, find_program('check.sh'), suite: 'examples', kwargs: test_settings,
    args: [example, files(name + '.txt'),
      name in example_meshes ? [tvseg_shape, example_meshes[name]] : []])
endforeach
