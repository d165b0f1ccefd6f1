# Benchmarks are run by ./dev bench, never as tests.
bench_programs = []
foreach name : ['bench-document', 'bench-score']
  bench_programs += executable(name, name + '.c', 'long-score.c', 'timings.c',
    dependencies: core_dep,
    build_by_default: false,
  )
endforeach

if get_option('editor') and 'gui' not in left_out
  bench_programs += executable('bench-window', 'bench-window.c', 'long-score.c',
    'stopwatch.c', 'timings.c',
    link_with: gui_driver,
    dependencies: [gui_deps, x11_dep],
    build_by_default: false,
  )
endif

alias_target('bench-programs', bench_programs)
