core_tests += [
  'voice/test-natural',
]
