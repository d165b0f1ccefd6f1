core_tests += [
  'review/test-doubts',
  'review/test-review',
]
