core_tests += [
  'base/test-job',
]
