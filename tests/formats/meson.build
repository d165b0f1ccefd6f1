core_tests += [
  'formats/test-export',
  'formats/test-import',
  'formats/test-output',
  'formats/test-project-file',
  'formats/test-sound-read',
  'formats/test-sound-write',
]
