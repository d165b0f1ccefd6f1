playback_deps = [core_dep, dependency('portaudio-2.0'), dependency('dl')]
playback_dep = declare_dependency(
  link_with: static_library('voicemark-playback',
    files('cue.c', 'deck.c', 'device-name.c', 'device.c', 'feeder.c', 'player.c'),
    dependencies: playback_deps,
  ),
  dependencies: playback_deps,
)
