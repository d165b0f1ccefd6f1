core_tests += [
  'settings/test-settings',
]
