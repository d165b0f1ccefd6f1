# Not under share/doc, which a system may leave out. ui/dialogs/manual.c knows both places.
manual = custom_target('manual',
  output: 'manual',
  command: [
    find_program('make-manual.py'),
    find_program('cmark-gfm', native: true),
    meson.project_source_root(),
    '@OUTPUT@',
    '@DEPFILE@',
  ],
  depend_files: ['page.html', 'style.css'],
  depfile: 'manual.d',
  install: true,
  install_dir: datadir / 'voicemark',
)
