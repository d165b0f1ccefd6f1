core_tests += [
  'synthesis/test-cross',
  'synthesis/test-curves',
  'synthesis/test-excitation',
  'synthesis/test-interpolation',
  'synthesis/test-models',
  'synthesis/test-natural',
  'synthesis/test-replica',
  'synthesis/test-settings',
]
