core_tests += [
  'document/test-differences',
  'document/test-document',
  'document/test-formant-cache',
  'document/test-importing',
  'document/test-live',
  'document/test-live-score',
  'document/test-nothing-lost',
  'document/test-open',
  'document/test-pitch-edits',
  'document/test-recording',
  'document/test-takes',
  'document/test-version-1',
]
