core_sources += files(
  'aperiodicity.c',
  'codebook.c',
  'envelope.c',
  'estimate.c',
  'fixed-frames.c',
  'foreign-pitch.c',
  'harmonics.c',
  'method.c',
  'multipulse.c',
  'period-shape.c',
  'pulse-shape.c',
  'voice.c',
)
