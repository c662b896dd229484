if python_package.length() > 0
  test('python', python,
    args: ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', meson.current_source_dir()],
    depends: [python_package, tvseg_command],
    env: test_settings['env'] + {
      'PYTHONPATH': meson.project_build_root() / 'python', 'TVSEG': tvseg_command.full_path(),
    },
    timeout: test_settings['timeout'],
  )
endif
