gui_deps = [ui_dep, support_dep, dependency('gtk4-x11', include_type: 'system')]
gui_driver = static_library('gui-driver', 'driver.c', dependencies: gui_deps)

gui_tests = [
  'test-audition',
  'test-compose',
  'test-editing',
  'test-files',
  'test-recovery',
  'test-review',
  'test-voice',
]
foreach name : gui_tests
  test('gui/' + name,
    executable(name, name + '.c', link_with: gui_driver, dependencies: gui_deps),
    depends: [cli, editor, schemas],
    env: {
      'GIO_USE_VFS': 'local',
      'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
      'VOICEMARK': editor.full_path(),
      'VOICEMARK_CLI': cli.full_path(),
    },
    protocol: 'tap',
    suite: 'gui',
    timeout: 600,
  )
endforeach
