core_sources += files('labels.c', 'pitch-track.c')
core_sources += files('marks.c', 'marks-guide.c', 'marks-lock.c')
