core_tests += ['document/test-live']
core_tests += ['document/test-document']
core_tests += ['document/test-review']
core_tests += ['document/test-pitch-edits']
