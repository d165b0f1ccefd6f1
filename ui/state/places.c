#include "ui/state/places.h"

#define KEY "places"
#define MAX_PLACES 100

static const char *get_project_path(VmView *view)
{
    return vm_view_get_document(view) != NULL ? vm_view_get_state(view)->project_path : NULL;
}

static gboolean is_for(GVariant *place, const char *path)
{
    g_autoptr(GVariant) own = g_variant_get_child_value(place, 0);

    return g_str_equal(g_variant_get_bytestring(own), path);
}

void vm_places_remember(GSettings *settings, VmView *view)
{
    const char *path = get_project_path(view);

    if (path == NULL)
        return;

    g_autoptr(GVariant) old = g_settings_get_value(settings, KEY);
    g_autoptr(GVariantBuilder) places = g_variant_builder_new(g_variant_get_type(old));
    VmRange range = vm_view_get_range(view);
    int n_places = 1;

    g_variant_builder_add(places, "(^ayddx)", path, range.start, range.length,
                          vm_view_get_cursor(view));
    for (gsize i = 0; i < g_variant_n_children(old) && n_places < MAX_PLACES; i++) {
        g_autoptr(GVariant) place = g_variant_get_child_value(old, i);

        if (!is_for(place, path)) {
            g_variant_builder_add_value(places, place);
            n_places++;
        }
    }
    g_settings_set_value(settings, KEY, g_variant_builder_end(places));
}

void vm_places_return(GSettings *settings, VmView *view)
{
    const char *path = get_project_path(view);
    g_autoptr(GVariant) places = g_settings_get_value(settings, KEY);

    for (gsize i = 0; path != NULL && i < g_variant_n_children(places); i++) {
        g_autoptr(GVariant) place = g_variant_get_child_value(places, i);
        VmRange range;
        gint64 cursor = 0;

        g_variant_get(place, "(@ayddx)", NULL, &range.start, &range.length, &cursor);
        if (is_for(place, path) && isfinite(range.start) && isfinite(range.length)) {
            vm_view_set_range(view, range);
            vm_view_set_cursor(view, cursor);
            return;
        }
    }
}
