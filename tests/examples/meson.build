# The generator, kind, size and noise of the input that each example is given.
example_inputs = {
  'progress': [tvseg_shape, 'part', '1000', '0.1'],
  'sweep': [tvseg_shape, 'box', '1200', '0.15'],
  'polycube': [tvseg_shape, 'sphere', '2000', '0.1'],
  'joints': [tvseg_clouds, 'cliff', '20000', '0.2'],
  'shapes': [tvseg_spindles, 'coarse', '1', '0'],
  'openmesh': [tvseg_shape, 'box', '1200', '0.05'],
}

foreach name, example : examples
  test('example-' + name, find_program('check.sh'), suite: 'examples', kwargs: test_settings,
    args: [example, files(name + '.txt'), example_inputs.get(name, [])])
endforeach
