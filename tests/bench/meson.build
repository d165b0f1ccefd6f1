# Benchmarks are run by ./dev bench, never as tests.
bench_programs = []
bench_programs += executable('bench-document', 'bench-document.c', 'timings.c',
  dependencies: core_dep,
  build_by_default: false,
)

if get_option('editor')
  bench_programs += executable('bench-window', 'bench-window.c', 'timings.c',
    link_with: gui_driver,
    dependencies: [gui_deps, dependency('x11', include_type: 'system')],
    build_by_default: false,
  )
endif

alias_target('bench-programs', bench_programs)
