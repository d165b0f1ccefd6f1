core_sources += files(
  'error.c',
  'job.c',
  'memory.c',
  'printable.c',
  'shortage.c',
  'sound.c',
)
