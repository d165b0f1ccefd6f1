core_tests += [
  'synthesis/formants/test-move',
  'synthesis/score/test-clips',
  'synthesis/score/test-joins',
  'synthesis/score/test-locality',
  'synthesis/test-excitation',
  'synthesis/test-replica',
  'synthesis/test-result',
]
