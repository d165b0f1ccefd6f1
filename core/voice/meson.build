core_sources += files(
  'aperiodicity.c',
  'envelope.c',
  'estimate.c',
  'fixed-frames.c',
  'foreign-pitch.c',
  'harmonics.c',
  'method.c',
  'pulse-shape.c',
  'voice.c',
)
