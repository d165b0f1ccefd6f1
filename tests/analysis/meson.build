core_tests += [
  'analysis/frames/test-arithmetic',
  'analysis/frames/test-two-pole',
  'analysis/labels/test-adapting',
  'analysis/labels/test-classifying',
  'analysis/marks/test-marks',
  'analysis/pitch/test-pitch-finding',
  'analysis/tracks/test-tracks',
]
