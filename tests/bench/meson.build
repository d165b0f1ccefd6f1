# Benchmarks are run by ./dev bench, never as tests.
bench_programs = []
bench_programs += executable('bench-document', 'bench-document.c', 'timings.c',
  dependencies: core_dep,
  build_by_default: false,
)

alias_target('bench-programs', bench_programs)
