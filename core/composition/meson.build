core_sources += files(
  'level.c',
  'new-periods.c',
  'slide.c',
  'source-builtin.c',
  'source.c',
  'timbre.c',
  'timing.c',
  'treatment.c',
)
subdir('score')
