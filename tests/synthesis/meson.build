core_tests += [
  'synthesis/test-excitation',
  'synthesis/test-replica',
  'synthesis/test-result',
]
