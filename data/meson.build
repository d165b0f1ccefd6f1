datadir = get_option('datadir')

install_man('man/voicemark-cli.1')
install_data('completion/voicemark-cli.bash',
  rename: 'voicemark-cli',
  install_dir: datadir / 'bash-completion/completions',
)
install_data('completion/voicemark-cli.zsh',
  rename: '_voicemark-cli',
  install_dir: datadir / 'zsh/vendor-completions',
)
install_subdir('examples', install_dir: datadir / 'voicemark')
subdir('po')

if get_option('editor')
  subdir('help')
  gnome = import('gnome')
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
  install_man('man/voicemark.1')
  install_data('completion/voicemark.bash',
    rename: 'voicemark',
    install_dir: datadir / 'bash-completion/completions',
  )
  i18n.merge_file(
    input: app_id + '.desktop.in',
    output: app_id + '.desktop',
    type: 'desktop',
    po_dir: 'po',
    install: true,
    install_dir: datadir / 'applications',
  )
  i18n.merge_file(
    input: app_id + '.metainfo.xml.in',
    output: app_id + '.metainfo.xml',
    po_dir: 'po',
    install: true,
    install_dir: datadir / 'metainfo',
  )
  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache',
      required: false,
    ).found(),
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
