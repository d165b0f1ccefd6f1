core_sources += files(
  'error.c',
  'job.c',
  'memory.c',
  'shortage.c',
  'sound.c',
)
