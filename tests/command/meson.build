command_test_tools = [tvseg_command, tvseg_shape]
command_test_environment = {
  'TVSEG': tvseg_command.full_path(),
  'TVSEG_SHAPE': tvseg_shape.full_path(),
  'TVSEG_MANUAL': meson.project_source_root() / 'tools/tvseg/tvseg.1',
}
if png.found()
  census = executable('census', 'census.c', dependencies: png)
  command_test_tools += census
  command_test_environment += {'TVSEG_CENSUS': census.full_path()}
endif

foreach topic : [
  'usage', 'report', 'solver', 'outputs', 'interrupt', 'picture', 'inputs', 'import', 'stored', 'jobs',
]
  test('command-' + topic, find_program(topic + '.sh'),
    depends: command_test_tools, env: command_test_environment, suite: 'command',
    is_parallel: false, timeout: 300)
endforeach
