if get_option('editor')
  schemas = import('gnome').compile_schemas(depend_files: app_id + '.gschema.xml', build_by_default: true)
  install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0/schemas')
  import('gnome').post_install(glib_compile_schemas: true)
endif

install_data('examples/speak.csd', 'examples/speak.praat',
  install_dir: get_option('datadir') / 'voicemark',
)
