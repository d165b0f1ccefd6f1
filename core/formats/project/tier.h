/* Text tiers: words, phones or remarks on the recording's time axis. A tier is shared by reference,
 * and not changed once it is shared; so is an array of them. */
#pragma once

#include <glib.h>

/* For all of a project's tiers together, so that its file stays within what can be read. */
#define VM_MAX_TIERS 64
#define VM_MAX_TEXTS 250000
#define VM_MAX_TEXT_MB 16

typedef struct {
    double start_s;
    double end_s; /* the same, for a point */
    char *text;   /* UTF-8; it may be empty, or have several lines */
} VmText;

typedef struct {
    char *name;
    gboolean is_points;
    GArray *texts; /* of VmText, in order and apart */
} VmTier;

VmTier *vm_tier_new(const char *name, gboolean is_points);
VmTier *vm_tier_ref(VmTier *tier);
void vm_tier_unref(VmTier *tier);

/* Copies the text to the end of the tier. Returns FALSE if it overlaps the last, or is not of the
 * tier's kind. */
gboolean vm_tier_append(VmTier *tier, double start_s, double end_s, const char *text);
/* The index of the first text that ends at or after `time_s`, or the count if none does. */
guint vm_tier_find(const VmTier *tier, double time_s);

static inline const VmText *vm_tier_get(const VmTier *tier, guint index)
{
    return &g_array_index(tier->texts, VmText, index);
}

/* An array that owns its tiers. */
GPtrArray *vm_tiers_new(void);
/* A copy without what lies after `end_s`. */
GPtrArray *vm_tiers_cut(const GPtrArray *tiers, double end_s);
gboolean vm_tiers_equal(const GPtrArray *a, const GPtrArray *b);
/* Fails if they are over the limits above. */
gboolean vm_tiers_check_size(const GPtrArray *tiers, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmTier, vm_tier_unref)
