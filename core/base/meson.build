core_sources += files(
  'background.c',
  'error.c',
  'job.c',
  'memory.c',
  'printable.c',
  'shortage.c',
  'sound.c',
)
