core_tests += [
  'composition/test-cross',
  'composition/test-curves',
]
