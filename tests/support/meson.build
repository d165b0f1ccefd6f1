support_dep = declare_dependency(
  link_with: static_library('test-support', 'signals.c', dependencies: core_dep),
)
