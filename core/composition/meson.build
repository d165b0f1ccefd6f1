core_sources += files(
  'formant-curves.c',
  'level.c',
  'new-marks.c',
  'new-periods.c',
  'period-blend.c',
  'slide.c',
  'source-builtin.c',
  'source-cycles.c',
  'source.c',
  'timbre.c',
  'time-warp.c',
  'timing.c',
  'treatment.c',
)
subdir('score')
