core_tests += ['synthesis/test-excitation']
core_tests += ['synthesis/test-replica']
core_tests += ['synthesis/test-settings']
core_tests += ['synthesis/test-natural']
