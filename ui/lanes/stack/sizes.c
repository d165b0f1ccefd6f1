#include "ui/lanes/stack/sizes.h"

#define SIZES_KEY "lane-sizes"
#define FOLDS_KEY "folded-lanes"
/* No drag gives more than these. */
#define MAX_BASE_PX 8192
#define MAX_WEIGHT 1000

struct VmLaneSizes {
    GSettings *settings;
    GHashTable *sizes; /* from a name to its VmRowSize */
    GStrv folded;
    void (*changed)(gpointer data);
    gpointer data;
};

static void load(VmLaneSizes *sizes)
{
    g_autoptr(GVariantIter) entries = NULL;
    const char *name = NULL;
    VmRowSize size;

    g_hash_table_remove_all(sizes->sizes);
    g_settings_get(sizes->settings, SIZES_KEY, "a{s(id)}", &entries);
    while (g_variant_iter_next(entries, "{&s(id)}", &name, &size.base, &size.weight)) {
        if (size.base > 0 && size.base <= MAX_BASE_PX && size.weight >= 0 &&
            size.weight <= MAX_WEIGHT)
            vm_lane_sizes_set(sizes, name, size);
    }
    g_strfreev(sizes->folded);
    sizes->folded = g_settings_get_strv(sizes->settings, FOLDS_KEY);
}

void vm_lane_sizes_revert(VmLaneSizes *sizes)
{
    load(sizes);
    sizes->changed(sizes->data);
}

VmLaneSizes *vm_lane_sizes_new(GSettings *settings, void (*changed)(gpointer data), gpointer data)
{
    VmLaneSizes *sizes = g_new(VmLaneSizes, 1);

    *sizes = (VmLaneSizes){g_object_ref(settings),
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free), NULL,
                           changed, data};
    g_signal_connect_swapped(settings, "changed::" SIZES_KEY, G_CALLBACK(vm_lane_sizes_revert),
                             sizes);
    g_signal_connect_swapped(settings, "changed::" FOLDS_KEY, G_CALLBACK(vm_lane_sizes_revert),
                             sizes);
    load(sizes);
    return sizes;
}

void vm_lane_sizes_free(VmLaneSizes *sizes)
{
    g_signal_handlers_disconnect_by_data(sizes->settings, sizes);
    g_object_unref(sizes->settings);
    g_hash_table_unref(sizes->sizes);
    g_strfreev(sizes->folded);
    g_free(sizes);
}

gboolean vm_lane_sizes_look_up(VmLaneSizes *sizes, const char *name, VmRowSize *size)
{
    const VmRowSize *found = g_hash_table_lookup(sizes->sizes, name);

    if (found != NULL)
        *size = *found;
    return found != NULL;
}

void vm_lane_sizes_set(VmLaneSizes *sizes, const char *name, VmRowSize size)
{
    g_hash_table_insert(sizes->sizes, g_strdup(name), g_memdup2(&size, sizeof size));
}

static void add_entry(gpointer name, gpointer value, gpointer builder)
{
    const VmRowSize *size = value;

    g_variant_builder_add(builder, "{s(id)}", name, size->base, size->weight);
}

void vm_lane_sizes_save(VmLaneSizes *sizes)
{
    g_autoptr(GVariantBuilder) builder = g_variant_builder_new(G_VARIANT_TYPE("a{s(id)}"));

    g_hash_table_foreach(sizes->sizes, add_entry, builder);
    g_settings_set_value(sizes->settings, SIZES_KEY, g_variant_builder_end(builder));
}

void vm_lane_sizes_reset(VmLaneSizes *sizes)
{
    g_settings_reset(sizes->settings, SIZES_KEY);
    vm_lane_sizes_revert(sizes);
}

gboolean vm_lane_sizes_is_folded(VmLaneSizes *sizes, const char *name)
{
    return g_strv_contains((const char *const *)sizes->folded, name);
}

void vm_lane_sizes_set_folded(VmLaneSizes *sizes, const char *name, gboolean folded)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (gsize i = 0; sizes->folded[i] != NULL; i++) {
        if (!g_str_equal(sizes->folded[i], name))
            g_strv_builder_add(builder, sizes->folded[i]);
    }
    if (folded)
        g_strv_builder_add(builder, name);

    g_auto(GStrv) names = g_strv_builder_end(builder);

    g_settings_set_strv(sizes->settings, FOLDS_KEY, (const char *const *)names);
}

void vm_lane_sizes_unfold_all(VmLaneSizes *sizes)
{
    g_settings_reset(sizes->settings, FOLDS_KEY);
}
