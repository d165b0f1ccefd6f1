core_tests += [
  'review/test-doubts',
  'review/test-question',
  'review/test-review',
]
