core_tests += [
  'settings/test-passage',
  'settings/test-settings',
  'settings/test-starting-points',
]
