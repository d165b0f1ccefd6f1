/* What the editor remembers between runs. */
#pragma once

#include <gio/gio.h>

GSettings *vm_editor_settings_new(void);

/* The files last opened or saved, newest first. */
GStrv vm_recent_files_dup(GSettings *settings);
void vm_recent_files_add(GSettings *settings, const char *path);
void vm_recent_files_remove(GSettings *settings, const char *path);
