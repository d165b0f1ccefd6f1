core_tests += [
  'formats/export/test-export',
  'formats/files/test-output',
  'formats/import/test-import',
  'formats/import/test-midi',
  'formats/import/test-score-table',
  'formats/import/test-tables',
  'formats/project/test-project-file',
  'formats/project/test-score-json',
  'formats/sound/test-sound-kinds',
  'formats/sound/test-sound-read',
  'formats/sound/test-sound-write',
]
