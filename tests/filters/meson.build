core_tests += [
  'filters/test-interpolation',
  'filters/test-models',
]
