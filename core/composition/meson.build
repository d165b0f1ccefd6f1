core_sources += files(
  'new-periods.c',
  'source-builtin.c',
  'source.c',
  'timbre.c',
  'timing.c',
  'treatment.c',
)
