core_tests += [
  'base/test-job',
  'base/test-shortage',
]
