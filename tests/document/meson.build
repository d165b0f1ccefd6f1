core_tests += ['document/test-live']
core_tests += ['document/test-document']
