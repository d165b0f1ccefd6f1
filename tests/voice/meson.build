core_tests += [
  'voice/test-foreign-pitch',
  'voice/test-formants',
  'voice/test-natural',
  'voice/test-period-shape',
]
