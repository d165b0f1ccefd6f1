cli_env = test_env
cli_env.set('VOICEMARK_CLI', cli.full_path())
cli_env.set('VOICEMARK_DOCS', meson.project_source_root() / 'docs')
cli_env.set('VOICEMARK_EXAMPLES', meson.project_source_root() / 'data/examples')

foreach name : ['test-commands', 'test-composing', 'test-excerpts', 'test-failures', 'test-formant-readers', 'test-readers', 'test-score-files', 'test-singing', 'test-syllables', 'test-terminal']
  if 'cli/' + name in left_out
    continue
  endif
  test('cli/' + name,
    executable(name, name + '.c', 'shell.c', dependencies: [core_dep, support_dep]),
    depends: cli,
    env: cli_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 600,
  )
endforeach
