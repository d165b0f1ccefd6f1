gui_deps = [ui_dep, support_dep, gtk_x11_dep]
gui_driver = static_library('gui-driver', 'driver.c', dependencies: gui_deps)

gui_tests = [
  'commands/test-editing',
  'commands/test-review',
  'commands/test-score',
  'lanes/test-formants',
  'lanes/test-pen',
  'lanes/test-repainting',
  'lanes/test-scales',
  'lanes/test-stack',
  'score/test-material',
  'score/test-page',
  'score/test-roll',
  'sidebar/test-compose',
  'sidebar/test-voice',
  'state/test-audition',
  'state/test-score-transport',
  'window/test-files',
  'window/test-importing',
  'window/test-layout',
  'window/test-note-entry',
  'window/test-recovery',
  'window/test-score-files',
]
foreach name : gui_tests
  test('gui/' + name,
    executable(name.underscorify(), name + '.c', link_with: gui_driver, dependencies: gui_deps),
    depends: [cli, editor, schemas],
    env: {
      'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
      'VOICEMARK': editor.full_path(),
      'VOICEMARK_CLI': cli.full_path(),
    },
    protocol: 'tap',
    suite: 'gui',
    timeout: 600,
  )
endforeach
