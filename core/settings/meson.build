core_sources += files(
  'check.c',
  'curve.c',
  'kinds.c',
  'melody.c',
  'note.c',
  'passage.c',
  'settings.c',
  'starting-points.c',
)
