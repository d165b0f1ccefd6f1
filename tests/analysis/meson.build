core_tests += [
  'analysis/test-arithmetic',
  'analysis/test-classifying',
  'analysis/test-marks',
  'analysis/test-pitch-finding',
  'analysis/test-tracks',
  'analysis/test-two-pole',
]
