core_sources += files(
  'error.c',
  'job.c',
  'memory.c',
  'sound.c',
)
