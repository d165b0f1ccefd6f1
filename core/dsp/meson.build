core_sources += files('fft.c', 'resample.c')
