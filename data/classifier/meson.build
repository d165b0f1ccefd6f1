# The trainer loads this, and builds it when it needs it.
shared_module('bridge', 'bridge.c', dependencies: core_dep, build_by_default: false)
