core_sources += files(
  'clip-timing.c',
  'limits.c',
  'material.c',
  'score.c',
  'vowels.c',
)
