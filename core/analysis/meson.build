core_sources += files('labels.c', 'pitch-track.c')
