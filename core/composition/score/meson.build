core_sources += files(
  'clip-timing.c',
  'limits.c',
  'material.c',
  'score.c',
  'syllable-edits.c',
  'syllable-intervals.c',
  'syllables.c',
  'transcribe.c',
  'tune.c',
  'vowels.c',
)
