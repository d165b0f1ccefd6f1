cli_env = test_env
cli_env.set('VOICEMARK_CLI', cli.full_path())
cli_env.set('VOICEMARK_DOCS', meson.project_source_root() / 'docs')

cli_tests = []
cli_tests += ['test-commands']
cli_tests += ['test-composing']
cli_tests += ['test-failures']

foreach name : cli_tests
  test('cli/' + name,
    executable(name, name + '.c', 'shell.c', dependencies: [core_dep, support_dep]),
    depends: cli,
    env: cli_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 600,
  )
endforeach
