core_tests += ['analysis/test-tracks']
core_tests += ['analysis/test-marks']
