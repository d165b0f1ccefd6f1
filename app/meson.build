app_args = ['-DVM_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir'))]

cli = executable('voicemark-cli',
  files(
    'cli/analyze.c',
    'cli/batch.c',
    'cli/command.c',
    'cli/console.c',
    'cli/export.c',
    'cli/help.c',
    'cli/import.c',
    'cli/info.c',
    'cli/label.c',
    'cli/main.c',
    'cli/options.c',
    'cli/render.c',
    'cli/review.c',
    'cli/set.c',
    'cli/stretch.c',
    'cli/syllable-actions.c',
    'cli/syllables.c',
    'cli/uncheck.c',
  ),
  c_args: app_args,
  dependencies: core_dep,
  install: true,
)

if get_option('editor')
  editor = executable('voicemark', 'voicemark.c',
    c_args: app_args,
    dependencies: ui_dep,
    install: true,
  )
endif
