# Built by ./dev fuzz, with clang and the sanitizers.
foreach name : ['import', 'project', 'sound']
  fuzzer = executable('fuzz-' + name, 'fuzz-' + name + '.c', 'input.c',
    dependencies: core_dep,
    link_args: '-fsanitize=fuzzer',
    build_by_default: get_option('fuzz'),
  )
  if get_option('fuzz')
    test('fuzz/' + name, find_program('run'),
      args: [name, fuzzer, cli],
      env: test_env,
      suite: 'fuzz',
      timeout: 0,
    )
  endif
endforeach
