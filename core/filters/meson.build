core_sources += files(
  'bands.c',
  'bell.c',
  'blocks.c',
  'frames.c',
  'interpolation-poles.c',
  'interpolation.c',
  'kautz-fit.c',
  'kautz.c',
  'lpc.c',
  'model.c',
  'trajectory.c',
  'warped.c',
)
