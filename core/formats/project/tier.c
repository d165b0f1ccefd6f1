#include "core/formats/project/tier.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <string.h>

static void clear_text(gpointer text)
{
    g_free(((VmText *)text)->text);
}

VmTier *vm_tier_new(const char *name, gboolean is_points)
{
    VmTier *tier = g_atomic_rc_box_new(VmTier);
    *tier = (VmTier){g_strdup(name), is_points, g_array_new(FALSE, FALSE, sizeof(VmText))};
    g_array_set_clear_func(tier->texts, clear_text);
    return tier;
}

VmTier *vm_tier_ref(VmTier *tier)
{
    return g_atomic_rc_box_acquire(tier);
}

static void clear_tier(gpointer data)
{
    VmTier *tier = data;
    g_free(tier->name);
    g_array_unref(tier->texts);
}

void vm_tier_unref(VmTier *tier)
{
    g_atomic_rc_box_release_full(tier, clear_tier);
}

gboolean vm_tier_append(VmTier *tier, double start_s, double end_s, const char *text)
{
    const guint n = tier->texts->len;
    const double last_s = n > 0 ? vm_tier_get(tier, n - 1)->end_s : -1;
    if (tier->is_points ? end_s != start_s || start_s <= last_s
                        : end_s <= start_s || start_s < last_s)
        return FALSE;
    const VmText copy = {start_s, end_s, g_strdup(text)};
    g_array_append_val(tier->texts, copy);
    return TRUE;
}

guint vm_tier_find(const VmTier *tier, double time_s)
{
    guint low = 0;
    guint high = tier->texts->len;
    while (low < high) {
        const guint middle = (low + high) / 2;
        if (vm_tier_get(tier, middle)->end_s < time_s)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

GPtrArray *vm_tiers_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)vm_tier_unref);
}

GPtrArray *vm_tiers_cut(const GPtrArray *tiers, double end_s)
{
    GPtrArray *cut = vm_tiers_new();
    for (guint t = 0; t < tiers->len; t++) {
        const VmTier *old = tiers->pdata[t];
        VmTier *tier = vm_tier_new(old->name, old->is_points);
        for (guint i = 0; i < old->texts->len; i++) {
            const VmText *text = vm_tier_get(old, i);
            vm_tier_append(tier, text->start_s, MIN(text->end_s, end_s), text->text);
        }
        g_ptr_array_add(cut, tier);
    }
    return cut;
}

static gboolean is_same_tier(const VmTier *a, const VmTier *b)
{
    gboolean same = g_str_equal(a->name, b->name) && a->is_points == b->is_points &&
                    a->texts->len == b->texts->len;
    for (guint i = 0; same && a != b && i < a->texts->len; i++) {
        const VmText *one = vm_tier_get(a, i);
        const VmText *other = vm_tier_get(b, i);
        same = one->start_s == other->start_s && one->end_s == other->end_s &&
               g_str_equal(one->text, other->text);
    }
    return same;
}

gboolean vm_tiers_equal(const GPtrArray *a, const GPtrArray *b)
{
    gboolean same = a->len == b->len;
    for (guint i = 0; same && i < a->len; i++)
        same = is_same_tier(a->pdata[i], b->pdata[i]);
    return same;
}

gboolean vm_tiers_check_size(const GPtrArray *tiers, GError **error)
{
    gsize n_texts = 0;
    gsize n_bytes = 0;
    for (guint t = 0; t < tiers->len; t++) {
        const VmTier *tier = tiers->pdata[t];
        n_texts += tier->texts->len;
        n_bytes += strlen(tier->name);
        for (guint i = 0; i < tier->texts->len; i++)
            n_bytes += strlen(vm_tier_get(tier, i)->text);
    }
    if (tiers->len <= VM_MAX_TIERS && n_texts <= VM_MAX_TEXTS && n_bytes <= VM_MAX_TEXT_MB << 20)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("a project holds at most %d text tiers, with %d texts and %d MB in all"),
                VM_MAX_TIERS, VM_MAX_TEXTS, VM_MAX_TEXT_MB);
    return FALSE;
}
