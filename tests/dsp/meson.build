core_tests += [
  'dsp/test-basics',
  'dsp/test-kautz',
  'dsp/test-prediction',
  'dsp/test-spectrum',
  'dsp/test-warped',
]
