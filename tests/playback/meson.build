foreach name : ['test-deck', 'test-device-name', 'test-player']
  test('playback/' + name,
    executable(name, name + '.c', 'tone.c', dependencies: [playback_dep, support_dep]),
    env: test_env,
    protocol: 'tap',
    suite: 'playback',
    timeout: 600,
  )
endforeach
