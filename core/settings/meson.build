core_sources += files(
  'check.c',
  'curve.c',
  'kinds.c',
  'settings.c',
  'starting-points.c',
)
