project('voicemark', 'c',
  version: '2.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=release'],
)

app_id = 'org.voicemark.Voicemark'
cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="voicemark"',
  '-DGETTEXT_PACKAGE="voicemark"',
  '-DVM_VERSION="@0@"'.format(meson.project_version()),
  '-DVM_APP_ID="@0@"'.format(app_id),
  cc.get_supported_arguments(
    '-fno-math-errno',
    '-fno-trapping-math',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wno-unused-parameter', # Signal handlers and table rows have fixed signatures.
  ),
  language: 'c',
)

root_include = include_directories('.')

install_subdir('docs',
  exclude_directories: 'pictures/make',
  install_dir: get_option('datadir') / 'doc/voicemark',
)
install_data('README.md', install_dir: get_option('datadir') / 'doc/voicemark')

subdir('data')
subdir('core')
if get_option('editor')
  subdir('resources')
  subdir('ui')
endif
subdir('app')
subdir('data/classifier')
subdir('tests')
