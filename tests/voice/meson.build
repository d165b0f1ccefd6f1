core_tests += [
  'voice/test-foreign-pitch',
  'voice/test-natural',
]
