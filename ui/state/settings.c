#include "ui/state/settings.h"

#define MAX_RECENT_FILES 8

GSettings *vm_editor_settings_new(void)
{
    return g_settings_new(VM_APP_ID);
}

GStrv vm_recent_files_dup(GSettings *settings)
{
    g_autoptr(GVariant) paths = g_settings_get_value(settings, "recent-files");

    return g_variant_dup_bytestring_array(paths, NULL);
}

static void update_recent_files(GSettings *settings, const char *path, gboolean put_first)
{
    g_auto(GStrv) old = vm_recent_files_dup(settings);
    const char *paths[MAX_RECENT_FILES] = {path};
    gssize n_paths = put_first ? 1 : 0;

    for (gsize i = 0; old[i] != NULL && n_paths < MAX_RECENT_FILES; i++) {
        if (!g_str_equal(old[i], path))
            paths[n_paths++] = old[i];
    }
    g_settings_set_value(settings, "recent-files", g_variant_new_bytestring_array(paths, n_paths));
}

void vm_recent_files_add(GSettings *settings, const char *path)
{
    update_recent_files(settings, path, TRUE);
}

void vm_recent_files_remove(GSettings *settings, const char *path)
{
    update_recent_files(settings, path, FALSE);
}
