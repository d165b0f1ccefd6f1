ui_sources = files(
  'application.c',
  'editing.c',
  'lanes/canvas.c',
  'lanes/label-lane.c',
  'lanes/lane-input.c',
  'lanes/lane.c',
  'lanes/overview-lane.c',
  'lanes/palette.c',
  'lanes/pitch-lane.c',
  'lanes/ruler-lane.c',
  'lanes/tool.c',
  'lanes/trace.c',
  'lanes/wave-lane.c',
  'navigation.c',
  'preferences.c',
  'settings.c',
  'start-page.c',
  'status-bar.c',
  'task.c',
  'timeline.c',
  'transport.c',
  'units.c',
  'view.c',
  'window-actions.c',
  'window-dialogs.c',
  'window-export.c',
  'window-open.c',
  'window-save.c',
  'window.c',
)

ui_deps = [
  core_dep,
  playback_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

# Linked whole, because nothing refers to the resources: they register themselves.
ui_dep = declare_dependency(
  link_whole: static_library('voicemark-ui', ui_sources, resources,
    c_args: '-DVM_RESOURCES="/@0@"'.format(app_id.replace('.', '/')),
    dependencies: ui_deps,
  ),
  dependencies: ui_deps,
)
