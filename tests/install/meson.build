test('install', find_program('run'),
  args: meson.project_build_root(),
  protocol: 'tap',
  suite: 'install',
  timeout: 600,
)
