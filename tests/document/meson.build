core_tests += [
  'document/test-document',
  'document/test-doubts',
  'document/test-importing',
  'document/test-live',
  'document/test-nothing-lost',
  'document/test-pitch-edits',
  'document/test-review',
  'document/test-version-1',
]
