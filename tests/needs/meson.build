# What a test, or a folder of tests, needs beyond the product: programs, unless `found` names them.
# Those that lack something go in `left_out`.
needs = {
  'cli/test-commands': ['de_DE locale'],
  'cli/test-formant-readers': ['csound', 'praat'],
  'cli/test-readers': ['csound', 'praat', 'sptk'],
  'cli/test-singing': ['praat', 'sample reading'],
  'document/test-importing': ['praat'],
  'formats/export/test-export': ['de_DE locale', 'praat'],
  'formats/files/test-output': ['de_DE locale'],
  'formats/import/test-import': ['de_DE locale', 'praat'],
  'formats/import/test-tables': ['de_DE locale', 'praat'],
  'formats/project/test-project-file': ['de_DE locale'],
  'formats/sound/test-sound-kinds': ['ffmpeg'],
  'formats/sound/test-sound-write': ['sox'],
}
found = {
  'de_DE locale': import('fs').exists('/usr/share/i18n/locales/de_DE'),
  'sample reading': import('fs').exists('/usr/share/pocketsphinx/test/data/librivox'),
}

if get_option('editor')
  needs += {
    'gui': ['gtk4-x11', 'x11', 'Xvfb', 'xdotool', 'pulseaudio', 'parec', 'sox'],
    'install': ['gtk4-x11', 'xvfb-run', 'xauth', 'xdotool', 'appstreamcli', 'groff',
                'desktop-file-validate', 'update-mime-database'],
    'playback': ['pulseaudio', 'parec', 'pactl'],
  }
  gtk_x11_dep = dependency('gtk4-x11', include_type: 'system', required: false)
  x11_dep = dependency('x11', include_type: 'system', required: false)
  found += {'gtk4-x11': gtk_x11_dep.found(), 'x11': x11_dep.found()}
endif

left_out = {}
lines = []
foreach name, tools : needs
  missing = []
  foreach tool : tools
    if tool not in found
      found += {tool: find_program(tool, native: true, required: false).found()}
    endif
    missing += found[tool] ? [] : [tool]
  endforeach
  if missing.length() > 0
    left_out += {name: 'needs ' + ', '.join(missing)}
    lines += name + ' ' + left_out[name]
  endif
endforeach

summary(left_out, section: 'Tests left out')
# For ./dev, which accepts none.
configure_file(
  input: 'left-out.txt.in',
  output: 'left-out.txt',
  configuration: {'LINES': '\n'.join(lines)},
)
