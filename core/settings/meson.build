core_sources += files(
  'check.c',
  'curve.c',
  'kinds.c',
  'note.c',
  'settings.c',
  'starting-points.c',
)
