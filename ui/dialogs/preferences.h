/* The preferences window: the output device and the style. */
#pragma once

#include "core/playback/player.h"

#include <adwaita.h>

#define VM_TYPE_PREFERENCES (vm_preferences_get_type())
G_DECLARE_FINAL_TYPE(VmPreferences, vm_preferences, VM, PREFERENCES, AdwPreferencesWindow)

void vm_preferences_show(GtkWindow *parent, GSettings *settings, VmPlayer *player);
