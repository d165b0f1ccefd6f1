core_tests += [
  'composition/score/test-syllables',
  'composition/score/test-transcribe',
  'composition/score/test-tune',
  'composition/score/test-vowels',
  'composition/test-clip-edits',
  'composition/test-cross',
  'composition/test-curves',
  'composition/test-time-warp',
]
