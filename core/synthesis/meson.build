core_sources += files(
  'engine.c',
  'excitations/coloured.c',
  'excitations/excitation.c',
  'excitations/plain.c',
  'excitations/pulse-table.c',
  'excitations/residual.c',
  'excitations/source.c',
  'match.c',
  'parameters.c',
  'render.c',
)
