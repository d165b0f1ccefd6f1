core_tests += ['dsp/test-basics']
core_tests += ['dsp/test-prediction']
core_tests += ['dsp/test-spectrum']
