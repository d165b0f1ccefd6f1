base_deps = [dependency('gio-2.0', version: '>= 2.74'), dependency('intl'), cc.find_library('m')]
soxr_dep = dependency('soxr')

core_sources = []
subdir('base')
subdir('dsp')
subdir('analysis')
subdir('settings')
subdir('filters')
subdir('voice')
subdir('composition')
subdir('synthesis')
subdir('formats')
subdir('review')
subdir('document')

core_deps = base_deps + [
  soxr_dep,
  dependency('fftw3f'),
  dependency('gsl'),
  dependency('json-glib-1.0'),
  dependency('libmpg123', version: '>= 1.27'),
  dependency('libxxhash', version: '>= 0.8'),
  dependency('ogg'),
  dependency('smf'),
  dependency('sndfile'),
]
core_dep = declare_dependency(
  link_with: static_library('voicemark-core', core_sources,
    include_directories: root_include,
    dependencies: core_deps,
  ),
  include_directories: root_include,
  dependencies: core_deps,
)

if get_option('editor')
  subdir('playback')
endif
