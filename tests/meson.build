test_env = environment({'G_DEBUG': 'fatal-criticals'})
test_env.set('G_TEST_SRCDIR', meson.current_source_dir())

# Every test runs through this, so that none can reach the user's desktop.
add_test_setup('isolated', exe_wrapper: find_program('support/isolate'), is_default: true)

subdir('needs')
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
  if name in left_out
    continue
  endif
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
  foreach folder : ['playback', 'gui', 'install']
    if folder not in left_out
      subdir(folder)
    endif
  endforeach
endif
subdir('bench')
