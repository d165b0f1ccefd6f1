core_sources += files('error.c', 'job.c', 'sound.c')
