test_env = environment({'G_DEBUG': 'fatal-criticals', 'GIO_USE_VFS': 'local'})
test_env.set('G_TEST_SRCDIR', meson.current_source_dir())

subdir('support')

# Each folder adds the names of its GLib test programs: 'dsp/test-burg' is dsp/test-burg.c.
core_tests = []
subdir('base')
subdir('dsp')
subdir('analysis')
subdir('settings')
subdir('filters')
subdir('voice')
subdir('composition')
subdir('synthesis')
subdir('formats')
subdir('review')
subdir('document')

foreach name : core_tests
  test(name,
    executable(name.underscorify(), name + '.c', dependencies: [core_dep, support_dep]),
    env: test_env,
    protocol: 'tap',
    suite: 'core',
    timeout: 600,
  )
endforeach

subdir('cli')
subdir('fuzz')
if get_option('editor')
  subdir('playback')
  subdir('gui')
  subdir('install')
endif
subdir('bench')
