core_tests += [
  'synthesis/score/test-clips',
  'synthesis/score/test-joins',
  'synthesis/score/test-locality',
  'synthesis/test-excitation',
  'synthesis/test-replica',
  'synthesis/test-result',
]
