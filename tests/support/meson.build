support_sources = []
support_sources += files('conditions.c')
support_sources += files('documents.c')
support_sources += files('files.c')
support_sources += files('hearing.c')
support_sources += files('signals.c')
support_sources += files('sound-server.c')
support_sources += files('voices.c')

support_dep = declare_dependency(
  link_with: static_library('test-support', support_sources, dependencies: core_dep),
)
