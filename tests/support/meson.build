support_sources = files(
  'conditions.c',
  'documents.c',
  'files.c',
  'hearing.c',
  'imports.c',
  'pieces.c',
  'programs.c',
  'releases.c',
  'scores.c',
  'signals.c',
  'sound-server.c',
  'voices.c',
  'whole.c',
  'words.c',
)

support_dep = declare_dependency(
  link_with: static_library('test-support', support_sources, dependencies: core_dep),
)
